package dev.oikos.util.numeric;

import java.util.function.DoublePredicate;

/** Finds where a condition stops holding. */
public final class Bisection {
  private Bisection() {}

  /**
   * The largest double between two positive bounds at which the condition holds, or {@code low} if
   * it holds at none. The condition must hold up to some point and fail beyond it. The search
   * bisects the doubles' bit patterns, so it takes at most 64 steps at any scale.
   */
  public static double last(double low, double high, DoublePredicate holds) {
    long from = Double.doubleToRawLongBits(low);
    long to = Double.doubleToRawLongBits(high);
    while (to - from > 1) {
      long middle = (from + to) >>> 1;
      if (holds.test(Double.longBitsToDouble(middle))) {
        from = middle;
      } else {
        to = middle;
      }
    }
    return Double.longBitsToDouble(from);
  }
}
