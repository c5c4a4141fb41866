package dev.oikos.util.numeric;

/**
 * Elementary functions with the same bits everywhere. {@code Math}'s vary by platform, and {@code
 * StrictMath}'s are slow on JDK 17.
 */
public final class Portable {
  private static final double LOG_2 = 0.6931471805599453;

  // log 2 in two parts, the first short enough that its multiples are exact.
  private static final double LOG_2_HEAD = 0x1.62e42feep-1;
  private static final double LOG_2_TAIL = 1.9082149292705877e-10;
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private Portable() {}

  /** The natural logarithm, from the series for 2 atanh((m − 1) / (m + 1)). */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_HALF_BITS) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    double s = (mantissa - 1) / (mantissa + 1);
    double z = s * s;
    double w = z * z;
    double even = 1.0 / 3 + w * (1.0 / 7 + w * (1.0 / 11 + w * (1.0 / 15 + w * (1.0 / 19))));
    double odd = 1.0 / 5 + w * (1.0 / 9 + w * (1.0 / 13 + w * (1.0 / 17 + w * (1.0 / 21))));
    return exponent * LOG_2 + 2 * (s + s * (z * even + w * odd));
  }

  /** The exponential, as 2^n times the (6, 6) Padé approximant of what is left. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return StrictMath.exp(x);
    }
    double n = Math.rint(x * (1 / LOG_2));
    double r = x - n * LOG_2_HEAD - n * LOG_2_TAIL;
    double z = r * r;
    double even = 1 + z * (5.0 / 44 + z * (1.0 / 792 + z * (1.0 / 665280)));
    double odd = r * (0.5 + z * (1.0 / 66 + z * (1.0 / 15840)));
    return (1 + 2 * odd / (even - odd)) * Double.longBitsToDouble(((long) n + 1023) << 52);
  }

  /** x to a power, quick at the powers that log utility needs. */
  public static double pow(double x, double power) {
    if (power == 1) {
      return x;
    }
    if (power == -1) {
      return 1 / x;
    }
    return x > 0 ? exp(power * log(x)) : StrictMath.pow(x, power);
  }

  /**
   * Geometric interpolation between two positive numbers: {@code from} at a share of 0, and {@code
   * to} at 1.
   */
  public static double between(double from, double to, double share) {
    return from == to ? from : from * exp(share * log(to / from));
  }

  public static double logistic(double x) {
    return 1 / (1 + exp(-x));
  }

  public static double clamp(double x, double low, double high) {
    return x < low ? low : x > high ? high : x;
  }

  /** The sum of two arrays' products, added up as {@link #sum} does. */
  public static double dot(double[] one, double[] other) {
    double a = 0, b = 0, c = 0, d = 0;
    int i = 0;
    for (; i < one.length - 3; i += 4) {
      a += one[i] * other[i];
      b += one[i + 1] * other[i + 1];
      c += one[i + 2] * other[i + 2];
      d += one[i + 3] * other[i + 3];
    }
    for (; i < one.length; i++) {
      a += one[i] * other[i];
    }
    return (a + b) + (c + d);
  }

  /** The sum of a range, as four interleaved sums, which a CPU can add up at once. */
  public static double sum(double[] values, int from, int to) {
    double a = 0, b = 0, c = 0, d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += values[i];
      b += values[i + 1];
      c += values[i + 2];
      d += values[i + 3];
    }
    for (; i < to; i++) {
      a += values[i];
    }
    return (a + b) + (c + d);
  }
}
