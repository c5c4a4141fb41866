package dev.oikos.model;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A draw that each agent makes for itself, with chances that depend on one of its states.
 *
 * @param values those that the state can have, in rising order
 * @param salt tells its random numbers from those of other shocks
 * @param first the chance of each value for agents that start out, given what the market has
 *     settled about the period that they enter
 * @param next the chance of each outcome for each value, given the same
 */
public record Shock(
    String state,
    double[] values,
    long salt,
    Function<Values, double[]> first,
    Function<Values, TransitionMatrix> next) {

  /** A Markov chain whose chances never change. */
  public static Shock chain(String state, double[] values, double[] first, double[]... rows) {
    TransitionMatrix matrix = new TransitionMatrix(values, rows);
    return new Shock(state, values, state.hashCode(), market -> first, market -> matrix);
  }

  /**
   * Whether its values are consecutive whole numbers, as ages are, so that a value tells its own
   * position.
   */
  public boolean isCounted() {
    return IntStream.range(0, values.length).allMatch(i -> values[i] == Math.rint(values[0]) + i);
  }

  /** The position among its values of each of some consecutive rows. */
  public int[] positions(double[] column, int from, int count) {
    int[] positions = new int[count];
    if (isCounted()) {
      Arrays.setAll(positions, row -> (int) (column[from + row] - values[0]));
    } else {
      Arrays.setAll(positions, row -> TransitionMatrix.nearest(values, column[from + row]));
    }
    return positions;
  }
}
