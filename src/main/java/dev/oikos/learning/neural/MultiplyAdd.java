package dev.oikos.learning.neural;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Computes a × b + c with a single rounding, on any processor. {@code Math.fma} does too, but takes
 * microseconds where the processor has no such instruction.
 */
final class MultiplyAdd {
  /** Whether the JVM uses the processor's instruction. */
  static final boolean FUSED = fused();

  private MultiplyAdd() {}

  private static boolean fused() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm == null || Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError e) {
      return true; // A JVM that cannot say most likely does.
    }
  }

  static float of(float a, float b, float c) {
    return FUSED ? Math.fma(a, b, c) : inDoubles(a, b, c);
  }

  /**
   * Gives the instruction's result without it. The product is exact in a double. An inexact sum is
   * rounded to the neighbouring double whose last bit is odd, after which rounding to a float gives
   * the correctly rounded result (Boldo and Melquiond, 2008).
   */
  static float inDoubles(float a, float b, float c) {
    double product = (double) a * b;
    double sum = product + c;
    double part = sum - product;
    double lost = (product - (sum - part)) + (c - part);
    if (!(Math.abs(lost) > 0)) {
      return (float) sum;
    }
    long towardsZero = Double.doubleToRawLongBits(sum) - ((lost > 0) == (sum > 0) ? 0 : 1);
    return (float) Double.longBitsToDouble(towardsZero | 1);
  }
}
