package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.economy.Column;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.learning.InputEncoder;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Tabulation;
import dev.oikos.runtime.simulation.Census;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a period's Euler errors, and how many learners are outside the range that they were
 * trained on.
 */
record AccuracyRows(Model model, @Nullable Policy policy, EulerErrors errors, Batch batch) {
  /**
   * A network is trusted a little beyond its training data. This is how far, as a share of the
   * trained range in the network's scaled units.
   */
  private static final double MARGIN = 0.05;

  static final Tabulation<Measures> ACCURACY =
      Tabulation.overTime("accuracy.csv", Measures::period)
          .add("unconstrained", each -> each.errors.unconstrained())
          .add("constrained", each -> each.errors.constrained())
          .add(PolicyRows.asEulerError(column("euler_mean_abs")), each -> each.errors.meanAbs())
          .add("euler_max_abs", each -> each.errors.maxAbs())
          .add("euler_capital_weighted", each -> each.errors.capitalWeighted())
          .add("labour_mean_abs", each -> each.errors.labourMeanAbs())
          .text("outside_variable", each -> each.excursion.variable())
          .add("outside_share", each -> each.excursion.share());

  record Measures(long period, EulerErrors.Measured errors, Excursion excursion) {}

  /**
   * The variable that is out of range for the largest share of the sampled learners, and that
   * share.
   */
  record Excursion(String variable, double share) {
    static final Excursion NONE = new Excursion("", 0);
  }

  Row row(ClosedPeriod closed, List<Sample.Member> all) {
    int stride = Census.stride(all.size(), EulerErrors.SAMPLE_SIZE);
    List<Sample.Member> sample =
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList();
    EulerErrors.Measured measured = errors.measure(closed, sample);
    Excursion excursion =
        policy == null ? Excursion.NONE : excursion(policy, closed.market(0), sample);
    return ACCURACY.row(new Measures(closed.period(), measured, excursion));
  }

  /** Finds learners whose observations lie outside the range that their policy was trained on. */
  private Excursion excursion(Policy policy, MarketView market, List<Sample.Member> sample) {
    List<Sample.Member> learners =
        sample.stream()
            .filter(m -> m.get(Column.CONSUMPTION) > 0 && model.behaviour(m.type()).learns())

            // One who is sure to die consumes all that it can, so its age is never trained on.
            .filter(m -> model.life(m.type()).survival(m.get(Column.AGE)) > 0)
            .toList();
    InputEncoder encoder = new InputEncoder(policy.inputs());
    int[] outside = new int[policy.ranges().size()];
    for (List<Sample.Member> members : Sample.batches(learners)) {
      Sample.load(model, batch, 0, market, members);
      for (int input = 0; input < outside.length; input++) {
        double[] values =
            encoder.values(input, (feature, room) -> feature.read(batch, room), members.size());
        Policy.Range range =
            widened(policy.ranges().get(input), policy.inputs().get(input).scaling());
        for (int row = 0; row < members.size(); row++) {
          outside[input] += values[row] < range.least() || values[row] > range.most() ? 1 : 0;
        }
      }
    }
    Excursion worst = Excursion.NONE;
    for (int input = 0; input < outside.length; input++) {
      if (outside[input] > worst.share * learners.size()) {
        String variable = policy.inputs().get(input).name();
        worst = new Excursion(variable, (double) outside[input] / learners.size());
      }
    }
    return worst;
  }

  private static Policy.Range widened(Policy.Range trained, Scaling scaling) {
    double least = scaling.scale(trained.least());
    double most = scaling.scale(trained.most());
    double margin = MARGIN * (most - least) + 1e-3;
    return new Policy.Range(scaling.unscale(least - margin), scaling.unscale(most + margin));
  }
}
