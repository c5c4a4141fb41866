package dev.oikos.util.numeric;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * An AR(1) process on a few evenly spaced states.
 *
 * @param states in units of the process's long-run standard deviation
 * @param matrix for each state now, the chance of each next
 */
public record Autoregression(double[] states, double[][] matrix) {

  /**
   * Rouwenhorst's (1995) discretisation, which matches the process's variance and persistence
   * exactly. State i can be read as i heads among count − 1 coins, each of which keeps its side
   * from one period to the next with probability (1 + persistence) / 2.
   */
  public static Autoregression rouwenhorst(double persistence, int count) {
    double stays = (1 + persistence) / 2;
    double[][] matrix = new double[count][count];
    for (int heads = 0; heads < count; heads++) {
      double[] next = matrix[heads];
      next[0] = 1;
      for (int coin = 0; coin < count - 1; coin++) {
        double head = coin < heads ? stays : 1 - stays;
        for (int sum = coin + 1; sum >= 0; sum--) {
          next[sum] = next[sum] * (1 - head) + (sum > 0 ? next[sum - 1] * head : 0);
        }
      }
    }
    return new Autoregression(spaced(Math.sqrt(count - 1), count), matrix);
  }

  /**
   * Tauchen's (1986) discretisation. The chance of moving to a state is the chance that the
   * continuous process would land nearer to it than to any other.
   */
  public static Autoregression tauchen(double persistence, int count, double width) {
    double[] states = spaced(width, count);
    double innovation = Math.sqrt(1 - persistence * persistence);
    double[][] matrix = new double[count][count];
    for (int from = 0; from < count; from++) {
      double low = Double.NEGATIVE_INFINITY;
      for (int to = 0; to < count; to++) {
        double high =
            to == count - 1
                ? Double.POSITIVE_INFINITY
                : ((states[to] + states[to + 1]) / 2 - persistence * states[from]) / innovation;
        // Subtract probabilities of the nearer tail, so that a small chance is not lost to
        // rounding.
        matrix[from][to] = low > 0 ? above(low) - above(high) : above(-high) - above(-low);
        low = high;
      }
    }
    return new Autoregression(states, matrix);
  }

  /** The chance that a standard normal number is above x. */
  private static double above(double x) {
    return Erf.erfc(x / Math.sqrt(2)) / 2;
  }

  private static double[] spaced(double width, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> width * (2 * i - (count - 1)) / Math.max(1, count - 1))
        .toArray();
  }
}
