package dev.oikos.economy.observers;

import dev.oikos.util.numeric.ExactSums;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a census says about each age, in the first economy.
 *
 * @param firstAge the youngest that any household can be
 * @param bins for each age, a coarse histogram of capital relative to the mean of all ages
 */
public record AgeCensus(int firstAge, ExactSums sums, int[] bins) {
  /** Each doubling of capital has four bins, which gives the Gini coefficient within 0.005. */
  private static final int SHIFT = 52 - 2;

  /** Less than this share of the mean counts as nothing. */
  private static final long LEAST_BITS = Double.doubleToRawLongBits(0x1p-10);

  private static final int EACH_SIDE = 72;

  /** How many bins each age has: one for nothing, and the rest for capital and for debts. */
  public static final int BINS = 2 * EACH_SIDE + 1;

  /** What is added up for each age. */
  public enum AgeSum {
    MEMBERS,
    CAPITAL,
    LABOUR,
    WEALTH,
    LABOUR_INCOME,
    CONSUMPTION,
    /** How many consume anything, over whom the next two are added up. */
    SOLVENT,
    LOG_CONSUMPTION,
    SQUARED_LOG_CONSUMPTION;

    static final int COUNT = values().length;

    int of(int position) {
      return position * COUNT + ordinal();
    }
  }

  /** How many ages it has. */
  public int ages() {
    return bins.length / BINS;
  }

  public double sum(int position, AgeSum item) {
    return sums.get(item.of(position));
  }

  /** The bin of some capital that has been divided by the size of the mean. */
  static int bin(double relative) {
    long above = Double.doubleToRawLongBits(Math.abs(relative)) - LEAST_BITS;
    int distance = above < 0 ? 0 : (int) Math.min(EACH_SIDE, 1 + (above >>> SHIFT));
    return EACH_SIDE + (relative < 0 ? -distance : distance);
  }

  /** The middle of a bin. */
  public static double value(int bin) {
    long distance = Math.abs(bin - EACH_SIDE);
    return distance == 0
        ? 0
        : Math.copySign(
            Double.longBitsToDouble(LEAST_BITS + ((2 * distance - 1) << (SHIFT - 1))),
            bin - EACH_SIDE);
  }

  /** Null if there are no parts. */
  static @Nullable AgeCensus merge(List<AgeCensus> parts) {
    if (parts.isEmpty()) {
      return null;
    }
    AgeCensus all =
        new AgeCensus(
            parts.get(0).firstAge, parts.get(0).sums.zeros(), new int[parts.get(0).bins.length]);
    for (AgeCensus part : parts) {
      all.sums.add(part.sums);
      for (int bin = 0; bin < all.bins.length; bin++) {
        all.bins[bin] += part.bins[bin];
      }
    }
    return all;
  }
}
