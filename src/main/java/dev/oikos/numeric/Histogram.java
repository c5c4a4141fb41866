package dev.oikos.numeric;

import java.util.Arrays;
import java.util.List;

/**
 * Counts of non-negative values, which merge exactly and give the Gini coefficient within 0.001.
 *
 * <p>A value v is binned by the leading bits of v / mean + 1/4, in 512 bins an octave, so the
 * middle of its bin is within (v + mean / 4) / 1024 of it. That moves the Gini by at most 0.0007.
 *
 * @param first the number of the bin that {@code counts[0]} counts
 */
public record Histogram(int first, int[] counts) {

  private static final int OCTAVE = 512;
  private static final int SHIFT = 52 - 9;
  private static final double OFFSET = 0.25;
  private static final long FIRST_BITS = Double.doubleToRawLongBits(OFFSET);
  private static final int LAST_BIN = 40 * OCTAVE;

  /** The bin of a value, given as a multiple of the mean. */
  public static int bin(double relative) {
    long bin = (Double.doubleToRawLongBits(relative + OFFSET) - FIRST_BITS) >>> SHIFT;
    return (int) Math.min(bin, LAST_BIN);
  }

  /** Counts {@code bins[from]} to {@code bins[to − 1]}. */
  public static Histogram of(int[] bins, int from, int to) {
    int low = LAST_BIN;
    int high = 0;
    for (int i = from; i < to; i++) {
      low = Math.min(low, bins[i]);
      high = Math.max(high, bins[i]);
    }
    int[] counts = new int[high - low + 1];
    for (int i = from; i < to; i++) {
      counts[bins[i] - low]++;
    }
    return new Histogram(low, counts);
  }

  /** As if each value were there so many times. */
  public Histogram times(int copies) {
    return copies == 1
        ? this
        : new Histogram(first, Arrays.stream(counts).map(count -> count * copies).toArray());
  }

  /** The sum, in whole octaves, so that its size does not creep up with the number of values. */
  public static Histogram merge(List<Histogram> parts) {
    int end = 0;
    for (Histogram part : parts) {
      end = Math.max(end, part.first + part.counts.length);
    }
    int[] counts = new int[(end + OCTAVE - 1) / OCTAVE * OCTAVE];
    for (Histogram part : parts) {
      for (int i = 0; i < part.counts.length; i++) {
        counts[part.first + i] += part.counts[i];
      }
    }
    return new Histogram(0, counts);
  }

  /** The middle of the bin that {@code counts[index]} counts, as a multiple of the mean. */
  public double value(int index) {
    long lower = FIRST_BITS + ((long) (first + index) << SHIFT);
    return Double.longBitsToDouble(lower + (1L << (SHIFT - 1))) - OFFSET;
  }
}
