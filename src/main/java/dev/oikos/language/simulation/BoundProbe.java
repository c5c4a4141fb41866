package dev.oikos.language.simulation;

import dev.oikos.language.equations.AgentKind;
import dev.oikos.language.equations.Dependencies;
import dev.oikos.language.equations.Law;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks what the reward would be for agents who are at a bound of a choice, now or in the next
 * period. Choices that are still to be made are taken halfway between their bounds. The next period
 * has today's prices and neighbours, nothing received, and all discrete shocks low or all high.
 */
final class BoundProbe extends Columns {
  private final BlockColumns agents;
  private final Variable choice;
  private final int[] rows;

  /** The period before, in a probe of the next; otherwise null. */
  private final @Nullable BoundProbe before;

  private final boolean lucky;

  private BoundProbe(
      BlockColumns agents,
      Variable choice,
      int[] rows,
      @Nullable BoundProbe before,
      boolean lucky) {
    super(agents.program, rows.length, agents.common);
    this.agents = agents;
    this.choice = choice;
    this.rows = rows;
    this.before = before;
    this.lucky = lucky;
  }

  /** The places among some rows of those whose reward would not be finite, now or next. */
  static BitSet ruinous(
      BlockColumns agents, AgentKind.Aim aim, Variable choice, double[] made, int[] rows) {
    BoundProbe now = new BoundProbe(agents, choice, rows, null, false);
    now.put(choice.slot(), now.picked(made));
    double[] present = now.get(aim.reward());
    double[] factor = now.get(aim.factor());
    double[] low = new BoundProbe(agents, choice, rows, now, false).get(aim.reward());
    double[] high = new BoundProbe(agents, choice, rows, now, true).get(aim.reward());
    BitSet ruinous = new BitSet();
    for (int place = 0; place < rows.length; place++) {
      if (!Double.isFinite(present[place])
          || (factor[place] != 0 && !Double.isFinite(low[place] + high[place]))) {
        ruinous.set(place);
      }
    }
    return ruinous;
  }

  @Override
  double[] room(int slot) {
    return new double[count];
  }

  private double[] picked(double[] column) {
    double[] picked = new double[count];
    for (int place = 0; place < count; place++) {
      picked[place] = column[rows[place]];
    }
    return picked;
  }

  private double[] all(double value) {
    double[] column = new double[count];
    Arrays.fill(column, value);
    return column;
  }

  @Override
  double[] find(Variable variable) {
    Dependencies needs = program.equations.needs();
    Meaning meaning = variable.meaning();
    if (meaning instanceof Meaning.Received) {
      return all(0);
    } else if (meaning instanceof Meaning.Choice other
        && (before != null || !needs.cone(choice.slot()).get(variable.slot()))) {
      return halfway(other);
    } else if (meaning instanceof Meaning.Nearby
        && needs.involves(variable.slot(), Meaning.Choice.class)) {
      return all(Double.NaN);
    } else if (before != null && meaning instanceof Meaning.State state) {
      return before.get(state.next());
    } else if (before != null && meaning instanceof Meaning.Chain chain) {
      DoubleSummaryStatistics values =
          DoubleStream.of(program.parameters.chain(chain, common).values()).summaryStatistics();
      return all(lucky ? values.getMax() : values.getMin());
    } else if (before != null
        && meaning instanceof Meaning.Draw draw
        && draw.law() == Law.BERNOULLI) {
      double[] chances = get(draw.arguments().get(0));
      return DoubleStream.of(chances)
          .map(chance -> (lucky ? chance > 0 : chance >= 1) ? 1 : 0)
          .toArray();
    }
    return picked(agents.get(variable.slot()));
  }

  private double[] halfway(Meaning.Choice other) {
    if (other.domain().isDiscrete()) {
      return all(Options.of(other.domain(), common).most());
    }
    double[] low = get(other.low());
    double[] high = get(other.high());
    double[] middle = new double[count];
    Arrays.setAll(middle, place -> (low[place] + high[place]) / 2);
    return middle;
  }
}
