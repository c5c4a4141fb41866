package dev.oikos.solving.exact;

import dev.oikos.solving.grid.Interpolation;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The periods of a path, counted from its first, in which its prices are solved for. Near events
 * that is every period. Long after them only the spread of wealth still moves, slowly and smoothly,
 * so the knots lie ever further apart, and all between them is interpolated. A path of many
 * thousand periods then has only a few hundred unknowns.
 *
 * @param periods in rising order, from 0 to the path's last
 */
record PathKnots(double[] periods) {

  /** The gap between knots grows by one period in this many. */
  private static final int WIDENING = 25;

  /**
   * The knots of a path of at least some length. Those of a longer path begin with the same.
   *
   * @param dense how many periods are all knots
   */
  static PathKnots of(int dense, int length) {
    DoubleStream.Builder periods = DoubleStream.builder().add(0);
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
    return (int) periods[periods.length - 1] + 1;
  }

  /** At most about so many of these knots, with the first and the last, thinned where densest. */
  PathKnots thinned(int most) {
    for (int gap = 1; ; gap++) {
      DoubleStream.Builder kept = DoubleStream.builder().add(0);
      double last = 0;
      for (double period : periods) {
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

  /** The position of a period's knot; negative if it has none. */
  int at(double period) {
    return Arrays.binarySearch(periods, period);
  }

  /** Where a period lies among the knots. */
  Interpolation place(double period) {
    return Interpolation.linear(periods, period);
  }
}
