package dev.oikos.util.numeric;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A Markov chain over a few values.
 *
 * @param rows for each value now, the chance of each next
 * @param stationary the long-run chance of each value
 */
public record FiniteChain(double[] values, List<double[]> rows, double[] stationary) {
  /** The most values that a user's chain may have. */
  public static final int MOST_STATES = 25;

  /**
   * The share by which a chain's own deviation, or the distance of its persistence from 1 or −1,
   * may miss what was asked for.
   */
  private static final double NEAR = 0.2;

  /** Takes a matrix that has one stationary distribution. */
  public static FiniteChain of(double[] values, List<double[]> rows) {
    double[] stationary =
        MarkovChain.stationary(
            values.length,
            moves -> {
              for (int from = 0; from < values.length; from++) {
                for (int to = 0; to < values.length; to++) {
                  moves.add(from, to, rows.get(from)[to]);
                }
              }
            });
    return new FiniteChain(values, rows, stationary);
  }

  /** The chain whose values' logs follow a process with a long-run standard deviation. */
  public static FiniteChain ofLogs(Autoregression process, double deviation) {
    double[] values =
        DoubleStream.of(process.states()).map(state -> Portable.exp(deviation * state)).toArray();
    return of(values, List.of(process.matrix()));
  }

  /** This chain, scaled to a long-run mean of one. */
  public FiniteChain withMeanOfOne() {
    double mean = mean();
    double[] scaled = DoubleStream.of(values).map(value -> value / mean).toArray();
    return new FiniteChain(scaled, rows, stationary);
  }

  public double mean() {
    return expectation(stationary, state -> values[state]);
  }

  /** The long-run standard deviation of its value's log. */
  public double deviation() {
    return Math.sqrt(logVariance());
  }

  /** The long-run correlation of its value's log with that of the period before. */
  public double persistence() {
    double[] gaps = logGaps();
    IntToDoubleFunction expectedNext = from -> expectation(rows.get(from), to -> gaps[to]);
    return expectation(stationary, state -> gaps[state] * expectedNext.applyAsDouble(state))
        / logVariance();
  }

  /** Whether its own persistence and deviation are near those of the process that it stands for. */
  public boolean isNear(double persistence, double deviation) {
    return Math.abs(persistence() - persistence) <= NEAR * (1 - Math.abs(persistence))
        && Math.abs(deviation() - deviation) <= NEAR * deviation;
  }

  private double logVariance() {
    double[] gaps = logGaps();
    return expectation(stationary, state -> gaps[state] * gaps[state]);
  }

  private double[] logGaps() {
    double mean = expectation(stationary, state -> Portable.log(values[state]));
    return DoubleStream.of(values).map(value -> Portable.log(value) - mean).toArray();
  }

  private static double expectation(double[] chances, IntToDoubleFunction of) {
    return IntStream.range(0, chances.length)
        .mapToDouble(state -> chances[state] * of.applyAsDouble(state))
        .reduce(0, Double::sum);
  }
}
