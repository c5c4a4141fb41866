package dev.oikos.solving.exact;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The periods of a path, counted from its first, in which its prices are solved for. Near events
 * that is every period. Long after them only the spread of wealth still moves, slowly and smoothly,
 * so the knots lie ever further apart, and all between them is interpolated. A path of many
 * thousand periods then has only a few hundred unknowns.
 *
 * @param periods in rising order, from 0 to the path's last
 */
record PathKnots(int[] periods) {

  /** The gap between knots grows by one period in this many. */
  private static final int WIDENING = 25;

  /**
   * The knots of a path of at least some length. Those of a longer path begin with the same.
   *
   * @param dense how many periods are all knots
   */
  static PathKnots of(int dense, int length) {
    IntStream.Builder periods = IntStream.builder().add(0);
    for (int t = 0; t < length - 1; periods.add(t)) {
      t += 1 + Math.max(0, t - dense) / WIDENING;
    }
    return new PathKnots(periods.build().toArray());
  }

  int count() {
    return periods.length;
  }

  /** How many periods the path has. */
  int length() {
    return periods[periods.length - 1] + 1;
  }

  /** At most about so many of these knots, with the first and the last, thinned where densest. */
  PathKnots thinned(int most) {
    for (int gap = 1; ; gap++) {
      IntStream.Builder kept = IntStream.builder().add(0);
      int last = 0;
      for (int period : periods) {
        if (period - last >= gap || period == length() - 1) {
          kept.add(period);
          last = period;
        }
      }
      PathKnots fewer = new PathKnots(kept.build().toArray());
      if (fewer.count() <= most) {
        return fewer;
      }
    }
  }

  /** The position of the last knot that is not after a period. */
  int before(int period) {
    int found = Arrays.binarySearch(periods, period);
    return found < 0 ? -found - 2 : found;
  }

  /** How far a period lies from the knot {@link #before} it towards the next, from 0 to 1. */
  double towardsNext(int period) {
    int knot = before(period);
    return period == periods[knot]
        ? 0
        : (double) (period - periods[knot]) / (periods[knot + 1] - periods[knot]);
  }

  /**
   * A series's value in a period.
   *
   * @param values at the knots, each of which has {@code stride} of them from {@code offset} on
   */
  double interpolate(double[] values, int offset, int stride, int period) {
    int at = offset + stride * before(period);
    double share = towardsNext(period);
    return share == 0 ? values[at] : values[at] + share * (values[at + stride] - values[at]);
  }
}
