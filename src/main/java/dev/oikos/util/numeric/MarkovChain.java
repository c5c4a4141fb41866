package dev.oikos.util.numeric;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The stationary distribution of a Markov chain, by the elimination of Grassmann, Taksar and Heyman
 * (1985), which is accurate because it never subtracts. Only a band around the matrix's diagonal is
 * stored, so it is quick for chains that move between nearby states.
 */
public final class MarkovChain {
  /**
   * A tiny chance of moving down one state. It is given to a state that cannot otherwise reach a
   * lower one, where the elimination would divide by zero.
   */
  private static final double LEAK = 1e-14;

  private final int[] lowest;
  private final int[] highest;
  private final double[][] band;

  /** Receives a chain's transition probabilities, one at a time. */
  public interface Moves {
    void add(int from, int to, double chance);
  }

  private MarkovChain(int states, Consumer<Moves> chain) {
    lowest = IntStream.range(0, states).map(state -> Math.max(0, state - 1)).toArray();
    highest = IntStream.range(0, states).toArray();
    chain.accept(
        (from, to, chance) -> {
          lowest[from] = Math.min(lowest[from], to);
          highest[from] = Math.max(highest[from], to);
        });
    // Widen the band until neither of its edges falls from one row to the next. The elimination
    // then never writes outside it.
    for (int state = 1; state < states; state++) {
      highest[state] = Math.max(highest[state], highest[state - 1]);
      lowest[states - 1 - state] = Math.min(lowest[states - 1 - state], lowest[states - state]);
    }
    band = new double[states][];
    Arrays.setAll(band, state -> new double[highest[state] - lowest[state] + 1]);
    chain.accept((from, to, chance) -> band[from][to - lowest[from]] += chance);
  }

  /**
   * The long-run chance of each state.
   *
   * @param chain lists the transition probabilities. It is called twice: to size the band, and to
   *     fill it
   */
  public static double[] stationary(int states, Consumer<Moves> chain) {
    return new MarkovChain(states, chain).solve();
  }

  private double[] solve() {
    double[] down = new double[band.length];
    for (int state = band.length - 1; state > 0; state--) {
      down[state] = eliminate(state);
    }
    double[] mass = new double[band.length];
    mass[0] = 1;
    for (int state = 1; state < mass.length; state++) {
      for (int from = state - 1; from >= 0 && highest[from] >= state; from--) {
        mass[state] += mass[from] * band[from][state - lowest[from]];
      }
      mass[state] /= down[state];
      if (mass[state] > 1e100) {
        normalise(mass);
      }
    }
    normalise(mass);
    return mass;
  }

  /**
   * Removes the highest remaining state, by redirecting each move into it to the lower states that
   * it leads to. Returns its total chance of moving to a lower state.
   */
  private double eliminate(int state) {
    double[] leaving = band[state];
    int count = state - lowest[state];
    leaving[count - 1] += Portable.sum(leaving, 0, count) > 1e-100 ? 0 : LEAK;
    double down = Portable.sum(leaving, 0, count);
    for (int from = state - 1; from >= 0 && highest[from] >= state; from--) {
      double[] row = band[from];
      double through = row[state - lowest[from]] / down;
      int offset = lowest[state] - lowest[from];
      for (int to = 0; through > 0 && to < count; to++) {
        row[offset + to] += through * leaving[to];
      }
    }
    return down;
  }

  private static void normalise(double[] mass) {
    double total = Portable.sum(mass, 0, mass.length);
    Arrays.setAll(mass, state -> mass[state] / total);
  }

  /**
   * Whether a chain has a unique stationary distribution, which it does if some state can be
   * reached from every state.
   */
  public static boolean settlesOneWay(double[][] matrix) {
    int count = matrix.length;
    boolean[][] leads = new boolean[count][count];
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < count; to++) {
        leads[from][to] = from == to || matrix[from][to] > LEAK;
      }
    }
    for (int through = 0; through < count; through++) {
      for (boolean[] from : leads) {
        for (int to = 0; from[through] && to < count; to++) {
          from[to] |= leads[through][to];
        }
      }
    }
    return IntStream.range(0, count)
        .anyMatch(to -> Arrays.stream(leads).allMatch(from -> from[to]));
  }
}
