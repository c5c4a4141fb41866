package dev.oikos.economy;

import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.FiniteChain;
import java.util.Arrays;
import java.util.List;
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
    double[] stationary = FiniteChain.of(Survey.pick(values, order), rows).stationary();
    double[] atBirth = newborn.length == 0 ? stationary : Survey.pick(newborn, order);
    return new Chain(column, Survey.pick(values, order), rows, stationary, atBirth);
  }

  /** Its values and their chances alone. */
  public FiniteChain plain() {
    return new FiniteChain(values, rows, stationary);
  }

  /** This chain, scaled to a long-run mean of one. */
  public Chain withMeanOfOne() {
    return new Chain(column, plain().withMeanOfOne().values(), rows, stationary, newborn);
  }

  @Override
  public double mean() {
    return plain().mean();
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
