package dev.oikos.language.equations;

import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Autoregression;
import dev.oikos.util.numeric.FiniteChain;
import dev.oikos.util.numeric.MarkovChain;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The ways to give a Markov chain. */
public enum ChainForm {
  CHAIN("values, transition"),
  ROUWENHORST("persistence, deviation, states"),
  TAUCHEN("persistence, deviation, states");

  /** Tauchen's states reach so many standard deviations to each side. */
  private static final double WIDTH = 3;

  /** Rows that were rounded to four decimals may miss 1 by so much. */
  private static final double ROUNDING = 1e-3;

  private static final double MOST_DEVIATION = 3;

  private final String arguments;

  ChainForm(String arguments) {
    this.arguments = arguments;
  }

  /** The names of its arguments, between commas. */
  String arguments() {
    return arguments;
  }

  /**
   * The chain with some arguments.
   *
   * @throws IllegalArgumentException with the reason and the mend, if there is none
   */
  public FiniteChain of(double[] given) {
    if (!DoubleStream.of(given).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("One of its arguments is not a finite number. Mend that.");
    }
    return this == CHAIN ? writtenOut(given) : ofLogs(given[0], given[1], given[2]);
  }

  private static void demand(boolean holds, String otherwise, double... numbers) {
    if (!holds) {
      Object[] words = DoubleStream.of(numbers).mapToObj(n -> TextFormat.rounded(n, 6)).toArray();
      throw new IllegalArgumentException(otherwise.formatted(words));
    }
  }

  private static FiniteChain writtenOut(double[] given) {
    // With n values there are n (n + 1) numbers.
    int states = (int) Math.sqrt(given.length);
    double[][] matrix = new double[states][];
    for (int from = 0; from < states; from++) {
      double[] row = Arrays.copyOfRange(given, (from + 1) * states, (from + 2) * states);
      double total = Portable.sum(row, 0, states);
      demand(
          DoubleStream.of(row).allMatch(chance -> chance >= -1e-12)
              && Math.abs(total - 1) <= ROUNDING,
          "Row %s of its transition adds to %s. A row holds the chances of each next value: make them add to 1, with none negative.",
          from + 1,
          total);
      matrix[from] = DoubleStream.of(row).map(chance -> Math.max(0, chance) / total).toArray();
    }
    demand(
        MarkovChain.settlesOneWay(matrix),
        "It has no long-run shares to start from, since some values never lead to each other. Give them a chance to, or use a state.");
    return FiniteChain.of(Arrays.copyOf(given, states), List.of(matrix));
  }

  private FiniteChain ofLogs(double persistence, double deviation, double states) {
    demand(
        Math.abs(persistence) < 1,
        "Its persistence is %s. Make it above -1 and below 1.",
        persistence);
    demand(
        deviation >= 0 && deviation <= MOST_DEVIATION,
        "Its deviation is %s. Make it from 0 to %s.",
        deviation,
        MOST_DEVIATION);
    demand(
        states == Math.rint(states) && states >= 1 && states <= FiniteChain.MOST_STATES,
        "It has %s states. Give it a whole number from 1 to %s.",
        states,
        FiniteChain.MOST_STATES);
    Autoregression process =
        this == TAUCHEN
            ? Autoregression.tauchen(persistence, (int) states, WIDTH)
            : Autoregression.rouwenhorst(persistence, (int) states);
    demand(
        MarkovChain.settlesOneWay(process.matrix()),
        "Its persistence is so near 1 or -1 that its values never lead to each other. Bring it nearer to 0, or use rouwenhorst.");
    FiniteChain chain = FiniteChain.ofLogs(process, deviation);
    demand(
        this != TAUCHEN || states == 1 || deviation < 1e-9 || chain.isNear(persistence, deviation),
        "Tauchen's method gives it a persistence of %s and a deviation of %s, far from those asked for. Use rouwenhorst, which has both exactly.",
        chain.persistence(),
        chain.deviation());
    return chain.withMeanOfOne();
  }
}
