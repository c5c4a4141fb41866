package dev.oikos.economy;

import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.MarkovChain;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A Markov chain that moves one of a household's columns, whatever technology does.
 *
 * @param values in rising order
 * @param rows for each value now, the chance of each next
 * @param stationary the long-run chance of each value, from which households start
 * @param newborn the chance of each value at birth
 */
public record Chain(
    Column column, double[] values, List<double[]> rows, double[] stationary, double[] newborn)
    implements IndividualProcess {

  /**
   * Takes different values in any order, and a matrix that has one stationary distribution.
   *
   * @param newborn their chances, in the order of the values; none for the stationary ones
   */
  public static Chain of(Column column, double[] values, double[][] matrix, double... newborn) {
    int[] order = Survey.orderOf(values);
    List<double[]> rows =
        IntStream.of(order).mapToObj(from -> Survey.pick(matrix[from], order)).toList();
    double[] stationary =
        MarkovChain.stationary(
            order.length,
            moves -> {
              for (int from = 0; from < order.length; from++) {
                for (int to = 0; to < order.length; to++) {
                  moves.add(from, to, rows.get(from)[to]);
                }
              }
            });
    double[] atBirth = newborn.length == 0 ? stationary : Survey.pick(newborn, order);
    return new Chain(column, Survey.pick(values, order), rows, stationary, atBirth);
  }

  /** This chain, scaled to a long-run mean of one. */
  public Chain withMeanOfOne() {
    double mean = mean();
    double[] scaled = DoubleStream.of(values).map(value -> value / mean).toArray();
    return new Chain(column, scaled, rows, stationary, newborn);
  }

  @Override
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

  @Override
  public boolean sameAs(IndividualProcess process) {
    return process instanceof Chain other
        && column == other.column
        && Arrays.equals(values, other.values)
        && Arrays.equals(newborn, other.newborn)
        && Arrays.deepEquals(rows.toArray(), other.rows.toArray());
  }

  @Override
  public double[] start(double state) {
    return stationary;
  }

  @Override
  public double[] atBirth(double state) {
    return newborn;
  }

  @Override
  public TransitionMatrix transition(double state, double nextState) {
    return new TransitionMatrix(values, rows.toArray(double[][]::new));
  }
}
