package dev.oikos.numeric;

import java.util.Arrays;
import java.util.List;

/**
 * Counts of values, which merge exactly and give the Gini coefficient within 0.001.
 *
 * <p>A value v is binned by the leading bits of v / mean + 1/4, in 512 bins an octave, so the
 * middle of its bin is within (v + mean / 4) / 1024 of it. That moves the Gini by at most 0.0007.
 * Debts are in a mirror image of those bins, numbered from −1 down.
 *
 * @param first the number of the bin that {@code counts[0]} counts
 */
public record Histogram(int first, int[] counts) {

  private static final int OCTAVE = 512;
  private static final int SHIFT = 52 - 9;
  private static final double OFFSET = 0.25;
  private static final long FIRST_BITS = Double.doubleToRawLongBits(OFFSET);
  private static final int LAST_BIN = 40 * OCTAVE;

  /** The bin of a value, given as a multiple of the mean's size. */
  public static int bin(double relative) {
    long bin = (Double.doubleToRawLongBits(Math.abs(relative) + OFFSET) - FIRST_BITS) >>> SHIFT;
    return (int) (Math.min(bin, LAST_BIN) ^ (Double.doubleToRawLongBits(relative + 0.0) >> 63));
  }

  /** Counts {@code bins[from]} to {@code bins[to − 1]}. */
  public static Histogram of(int[] bins, int from, int to) {
    int low = LAST_BIN;
    int high = ~LAST_BIN;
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
    int start = 0;
    int end = 0;
    for (Histogram part : parts) {
      start = Math.min(start, Math.floorDiv(part.first, OCTAVE) * OCTAVE);
      end = Math.max(end, part.first + part.counts.length);
    }
    int[] counts = new int[(end - start + OCTAVE - 1) / OCTAVE * OCTAVE];
    for (Histogram part : parts) {
      for (int i = 0; i < part.counts.length; i++) {
        counts[part.first - start + i] += part.counts[i];
      }
    }
    return new Histogram(start, counts);
  }

  /** The middle of the bin that {@code counts[index]} counts, as a multiple of the mean. */
  public double value(int index) {
    int bin = first + index;
    long lower = FIRST_BITS + ((long) (bin < 0 ? ~bin : bin) << SHIFT);
    double size = Double.longBitsToDouble(lower + (1L << (SHIFT - 1))) - OFFSET;
    return bin < 0 ? -size : size;
  }
}
