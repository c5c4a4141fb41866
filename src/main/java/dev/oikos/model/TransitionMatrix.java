package dev.oikos.model;

import dev.oikos.util.numeric.Draws;
import java.util.Arrays;

/**
 * The chances with which a {@link Shock} moves between its values in one step. Both agents' draws
 * and expectations over them come from this.
 *
 * @param values in rising order, and none negative
 * @param chances for each value now, the chance of each next
 */
public record TransitionMatrix(double[] values, double[][] chances) {
  /** A draw that does not depend on the value before. */
  public static TransitionMatrix afresh(double[] values, double[] chances) {
    double[][] rows = new double[values.length][];
    Arrays.fill(rows, chances);
    return new TransitionMatrix(values, rows);
  }

  public double chance(int from, int to) {
    return chances[from][to];
  }

  /** The state on which a uniform random number falls, given the chance of each. */
  public static int drawn(double[] chances, double uniform) {
    int state = 0;
    for (double below = chances[0]; below <= uniform && state < chances.length - 1; ) {
      below += chances[++state];
    }
    return state;
  }

  /** The position of the nearest of some rising values. */
  public static int nearest(double[] values, double value) {
    int state = 0;
    for (int i = 1; i < values.length; i++) {
      state += above(value, (values[i - 1] + values[i]) / 2);
    }
    return state;
  }

  /**
   * 1 if a value is above an edge, and otherwise 0. It reads a sign bit, because the processor
   * could not predict a branch on random data.
   */
  public static int above(double value, double edge) {
    return (int) (Double.doubleToRawLongBits(edge - value) >>> 63);
  }

  /** Replaces the values of some consecutive agents with their next ones. */
  public void draw(double[] column, int from, int count, long key, int firstAgent) {
    long[] cuts = cuts();
    long[] bits = new long[Math.min(Draws.BULK, count)];
    for (int done = 0; done < count; done += bits.length) {
      int part = Math.min(bits.length, count - done);
      Draws.bits(key, firstAgent + done, bits, part);
      if (values.length == 2) {
        drawOfTwo(column, from + done, part, bits, cuts);
      } else {
        drawOfMany(column, from + done, part, bits, cuts);
      }
    }
  }

  /**
   * For each value now, the thresholds that a 53-bit random number must reach for each higher value
   * to come next.
   */
  private long[] cuts() {
    int each = values.length - 1;
    long[] cuts = new long[values.length * each];
    for (int state = 0; state < values.length; state++) {
      double below = 0;
      for (int next = 0; next < each; next++) {
        below += chances[state][next];
        cuts[state * each + next] = (long) (below * 0x1p53);
      }
    }
    return cuts;
  }

  private static int reaches(long bits, long cut) {
    return (int) ((cut - 1 - (bits >>> 11)) >>> 63);
  }

  private void drawOfMany(double[] column, int from, int count, long[] bits, long[] cuts) {
    int each = values.length - 1;
    for (int i = 0; i < count; i++) {
      int first = nearest(values, column[from + i]) * each;
      int next = 0;
      for (int cut = first; cut < first + each; cut++) {
        next += reaches(bits[i], cuts[cut]);
      }
      column[from + i] = values[next];
    }
  }

  /**
   * The draw between two values. It has no inner loop, which would take longer than all the rest of
   * a simple rule's period.
   */
  private void drawOfTwo(double[] column, int from, int count, long[] bits, long[] cuts) {
    double[] highThenLow = {values[1], values[0]};
    // Doubles that are not negative are in the order of their bits.
    long edge = Double.doubleToRawLongBits((values[0] + values[1]) / 2);
    long fromHigh = cuts[1];
    long change = cuts[0] ^ cuts[1];
    for (int i = 0; i < count; i++) {
      long low = (Double.doubleToRawLongBits(column[from + i]) - edge) >> 63;
      long cut = fromHigh ^ (change & low);
      column[from + i] = highThenLow[(int) (((bits[i] >>> 11) - cut) >>> 63)];
    }
  }
}
