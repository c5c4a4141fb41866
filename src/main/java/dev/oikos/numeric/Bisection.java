package dev.oikos.numeric;

import java.util.function.DoublePredicate;

/** Finds where a condition stops holding. */
public final class Bisection {
  private Bisection() {}

  /**
   * The largest double between two positive ones for which it holds, or else the lower. It halves
   * the range of their bits, so it is as quick for one scale as for another.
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
