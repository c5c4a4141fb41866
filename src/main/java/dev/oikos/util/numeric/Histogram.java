package dev.oikos.util.numeric;

import java.util.Arrays;
import java.util.List;

/**
 * A histogram that can be merged exactly, and gives the Gini coefficient within 0.001.
 *
 * <p>A value v is binned by the leading bits of v / mean + 1/4, with 512 bins to each doubling (an
 * octave). The middle of its bin is therefore within (v + mean / 4) / 1024 of it, which moves the
 * Gini by at most 0.0007. Negative values go in a mirror image of those bins, numbered from −1
 * down.
 *
 * @param first the number of the bin that {@code counts[0]} counts
 */
public record Histogram(int first, int[] counts) {

  private static final int OCTAVE = 512;
  private static final int SHIFT = 52 - 9;
  private static final double OFFSET = 0.25;
  private static final long FIRST_BITS = Double.doubleToRawLongBits(OFFSET);
  private static final int LAST_BIN = 40 * OCTAVE;

  /** The bin of a value that has been divided by the absolute value of the mean. */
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

  /** The histogram with every count multiplied by {@code copies}. */
  public Histogram times(int copies) {
    return copies == 1
        ? this
        : new Histogram(first, Arrays.stream(counts).map(count -> count * copies).toArray());
  }

  /**
   * Adds histograms. The result's range is rounded out to whole octaves, so that its size does not
   * grow each time a larger population brings a slightly more extreme value.
   */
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
