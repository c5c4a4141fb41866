package dev.oikos.language.equations;

import dev.oikos.util.numeric.Portable;

/**
 * The operations of the language, with the same bits everywhere. Compiled loops call these. A NaN
 * passes through each, except on the side of an {@code if} that is not taken, so none is hidden.
 *
 * <p>Tests read a sign bit, because the processor could not predict a branch on random data.
 */
public final class Arithmetic {
  /** Whole powers up to this are multiplied out, so that 2^3 is exactly 8. */
  private static final int MOST_MULTIPLIED = 1024;

  private static final long ONE = Double.doubleToRawLongBits(1);

  private Arithmetic() {}

  public static double add(double a, double b) {
    return a + b;
  }

  public static double subtract(double a, double b) {
    return a - b;
  }

  public static double multiply(double a, double b) {
    return a * b;
  }

  public static double divide(double a, double b) {
    return a / b;
  }

  public static double negate(double a) {
    return -a;
  }

  public static double power(double base, double exponent) {
    int whole = (int) exponent;
    if (whole != exponent || whole > MOST_MULTIPLIED || whole < -MOST_MULTIPLIED) {
      return exponent == 0.5 ? Math.sqrt(base) : Portable.pow(base, exponent);
    }
    double product = multipliedOut(base, Math.abs(whole));
    return whole < 0 ? 1 / product : product;
  }

  private static double multipliedOut(double base, int times) {
    double product = Double.isNaN(base) ? base : 1;
    double square = base;
    for (int left = times; left > 0; left >>= 1) {
      long factor = ONE ^ ((ONE ^ Double.doubleToRawLongBits(square)) & -(left & 1));
      product *= Double.longBitsToDouble(factor);
      square *= square;
    }
    return product;
  }

  public static double less(double a, double b) {
    double gap = a - b + 0.0;
    if (Double.isNaN(gap)) {
      // Two infinities of one sign are equal.
      return a == b ? 0 : gap;
    }
    return Double.longBitsToDouble(ONE & (Double.doubleToRawLongBits(gap) >> 63));
  }

  public static double atMost(double a, double b) {
    return 1 - less(b, a);
  }

  public static double more(double a, double b) {
    return less(b, a);
  }

  public static double atLeast(double a, double b) {
    return 1 - less(a, b);
  }

  public static double unequal(double a, double b) {
    return less(a, b) + less(b, a);
  }

  public static double equal(double a, double b) {
    return 1 - unequal(a, b);
  }

  /** All bits are set unless the number is 0. */
  private static long truth(double a) {
    return -(Double.doubleToRawLongBits(a) & Long.MAX_VALUE) >> 63;
  }

  public static double not(double a) {
    return Double.isNaN(a) ? a : Double.longBitsToDouble(ONE & ~truth(a));
  }

  /** If the first is false, the second does not count. */
  public static double and(double a, double b) {
    return choose(a, 1 - not(b), 0);
  }

  /** If the first is true, the second does not count. */
  public static double or(double a, double b) {
    return choose(a, 1, 1 - not(b));
  }

  public static double choose(double test, double a, double b) {
    long taken = truth(test);
    long bits = (Double.doubleToRawLongBits(a) & taken) | (Double.doubleToRawLongBits(b) & ~taken);
    return Double.isNaN(test) ? test : Double.longBitsToDouble(bits);
  }
}
