package dev.oikos.input.scenario;

import dev.oikos.economy.Chain;
import dev.oikos.economy.Column;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Autoregression;
import dev.oikos.util.numeric.FiniteChain;
import dev.oikos.util.numeric.MarkovChain;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Reads one Markov chain under {@code risk}.
 *
 * @param ages whether households have a life
 */
record ChainReader(Section section, boolean ages) {
  private static final int MOST_STATES = FiniteChain.MOST_STATES;
  private static final String NONE = "none";

  /** The shock to productivity, unless it has only one value. */
  Optional<Chain> productivity() {
    String kind =
        section.choice("kind", "rouwenhorst", List.of("rouwenhorst", "tauchen", "chain", NONE));
    if (kind.equals(NONE)) {
      section.finish();
      return Optional.empty();
    }
    Chain chain =
        kind.equals("chain")
            ? given(Column.PRODUCTIVITY_SHOCK, Bounds.closed(0, 1e9))
            : autoregressive(kind.equals("tauchen"));
    if (!(chain.mean() > 1e-9 * chain.values()[chain.values().length - 1])) {
      throw section.problem(
          "values",
          "has a long-run mean of zero, so nobody would earn anything. Raise a value that lasts");
    }
    Chain scaled = chain.withMeanOfOne();
    ScenarioText printed = section.printed();
    List<String> states = Arrays.stream(scaled.values()).mapToObj(TextFormat::brief).toList();
    printed.comment("Scaled to a mean of 1, the states are " + String.join(", ", states) + ".");
    if (Double.isFinite(scaled.plain().deviation())) {
      printed.comment(
          "The chain's own deviation of log e is "
              + TextFormat.brief(scaled.plain().deviation())
              + ".");
    }
    if (Double.isFinite(scaled.plain().persistence())) {
      printed.comment("Its own persistence is " + written(scaled.plain().persistence()) + ".");
    }
    return Optional.of(scaled).filter(each -> each.values().length > 1);
  }

  /** The discount factor's chain. */
  Optional<Chain> discount() {
    if (section.choice("kind", "chain", List.of("chain", NONE)).equals(NONE)) {
      section.finish();
      return Optional.empty();
    }
    return Optional.of(given(Column.DISCOUNT, TraitsReader.discounts(ages)));
  }

  private Chain autoregressive(boolean tauchen) {
    double persistence = section.number("persistence", 0.9, Bounds.open(-1, 1));
    double deviation = section.number("deviation", 0.4, Bounds.closed(0, 3));
    int states = section.size("states", 7, 1, MOST_STATES);
    // With so small a deviation the states would be practically equal, so one state is used.
    int count = deviation < 1e-9 ? 1 : states;
    double width = tauchen ? section.number("width", 3, Bounds.closed(0.1, 10)) : 0;
    Autoregression process =
        tauchen
            ? Autoregression.tauchen(persistence, count, width)
            : Autoregression.rouwenhorst(persistence, count);
    section.finish();
    if (!MarkovChain.settlesOneWay(process.matrix())) {
      throw section.problem(
          "persistence",
          "is so near 1 or -1 that the chain has no single stationary distribution. Bring it nearer to 0"
              + (tauchen ? ", or use more states or kind = rouwenhorst" : ""));
    }
    FiniteChain chain = FiniteChain.ofLogs(process, deviation);
    if (count > 1 && tauchen && !chain.isNear(persistence, deviation)) {
      refuseMiss(chain, persistence, deviation);
    }
    return Chain.of(Column.PRODUCTIVITY_SHOCK, chain.values(), process.matrix());
  }

  /**
   * Refuses a Tauchen chain that is far from the process that it stands for. One that an older
   * release stored must still open, and gets a warning.
   */
  private void refuseMiss(FiniteChain chain, double persistence, double deviation) {
    String changed =
        Stream.of("persistence", "states", "width", "deviation")
            .filter(key -> section.has(key) && !section.fromPreset(key))
            .filter(key -> !section.origin(key).storedEarlier())
            .findFirst()
            .orElse("kind");
    String miss =
        "makes a Tauchen chain whose own persistence is %s and deviation %s, where %s and %s were asked for. Set %s = rouwenhorst, which has both exactly"
            .formatted(
                written(chain.persistence()),
                TextFormat.brief(chain.deviation()),
                TextFormat.exact(persistence),
                TextFormat.exact(deviation),
                section.name("kind"));
    if (!ScenarioFormat.keepsFormat2(section, "kind", "persistence", "states", "width")) {
      throw section.problem(changed, miss);
    }
    section.note(changed, miss);
  }

  /** A persistence, with enough digits to show how far it is from 1 or −1. */
  private static String written(double persistence) {
    double nines = -StrictMath.log10(Math.max(1e-14, 1 - Math.abs(persistence)));
    return TextFormat.rounded(
        Math.abs(persistence) < 1e-12 ? 0 : persistence, Math.max(4, (int) nines + 2));
  }

  /** A chain whose values and matrix are written out. */
  private Chain given(Column column, Bounds bounds) {
    section.expectOnly("values", "transition", "start");
    double[] values = section.numbers("values", bounds);
    if (values.length == 0 || values.length > MOST_STATES) {
      throw section.problem(
          "values", "must hold 1 to " + MOST_STATES + " states, not " + values.length);
    }
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] <= 1e-9 * sorted[i]) {
        throw section.problem(
            "values",
            "holds %s twice, but households tell their states apart by their values. Make them differ"
                .formatted(TextFormat.exact(sorted[i])));
      }
    }
    double[][] matrix = section.matrix("transition", Bounds.closed(0, 1));
    checkRows(matrix, values.length);
    if (!MarkovChain.settlesOneWay(matrix)) {
      throw section.problem(
          "transition",
          "has no single stationary distribution, since some states never lead to each other. Give them a chance to, or make them population.types");
    }
    if (!ages) {
      section.refuse(
          "start",
          "gives the chances of the newborn, and households do not age. Remove it, or set life");
    }
    double[] start = ages && section.has("start") ? start(values.length) : new double[0];
    return Chain.of(column, values, matrix, start);
  }

  /** The chance of each value at birth. */
  private double[] start(int states) {
    double[] chances = section.numbers("start", Bounds.closed(0, 1));
    if (chances.length != states) {
      throw section.problem(
          "start",
          "has %s. Give one for each of the %s in %s"
              .formatted(
                  TextFormat.count(chances.length, "chance"), states, section.name("values")));
    }
    double total = Portable.sum(chances, 0, states);
    String sum = "has chances that add to " + TextFormat.rounded(total, 8);
    SumToOne.of(chances).report(section, "start", sum);
    return DoubleStream.of(chances).map(chance -> chance / total).toArray();
  }

  /**
   * Checks that the matrix is square and that each row adds to about 1, and rescales each row to
   * remove the rounding error.
   */
  private void checkRows(double[][] matrix, int states) {
    String square =
        ", and %s has %s. Give it one row and one column for each value"
            .formatted(section.name("values"), TextFormat.count(states, "value"));
    if (matrix.length != states) {
      throw section.problem("transition", "has " + TextFormat.count(matrix.length, "row") + square);
    }
    List<String> rounded = new ArrayList<>();
    for (int from = 0; from < states; from++) {
      double[] row = matrix[from];
      if (row.length != states) {
        throw section.problem(
            "transition",
            "has " + TextFormat.count(row.length, "number") + " in row " + (from + 1) + square);
      }
      double total = Portable.sum(row, 0, states);
      SumToOne fit = SumToOne.of(row);
      String sum = TextFormat.rounded(total, 8) + " in row " + (from + 1);
      if (fit == SumToOne.ROUNDED) {
        rounded.add(sum);
      } else if (fit == SumToOne.WRONG) {
        throw section.problem(
            "transition",
            "has chances that add to %s. A row holds the chances of each next state from one state: make it add to 1"
                .formatted(sum));
      }
      Arrays.setAll(row, to -> row[to] / total);
    }
    if (!rounded.isEmpty()) {
      SumToOne.ROUNDED.report(
          section, "transition", "has chances that add to " + TextFormat.list(rounded));
    }
  }
}
