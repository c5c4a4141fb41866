package dev.oikos.economy.measures;

import dev.oikos.util.numeric.Portable;
import java.util.List;

/**
 * One period of an impulse response. Each value is 100 times the difference in logs from the path
 * without the shock.
 */
public record Response(double output, double consumption, double capital, double labour) {
  public static final int PERIODS = 40;

  /** Returns 100 times the difference between the logs of a value and its baseline. */
  public static double logDifferencePct(double value, double baseline) {
    return 100 * Portable.log(value / baseline);
  }

  /** The largest gap in consumption, as a share of the reference's peak. */
  public static double consumptionGap(List<Response> responses, List<Response> reference) {
    double gap = 0;
    double peak = 0;
    for (int period = 0; period < PERIODS; period++) {
      double right = reference.get(period).consumption;
      gap = Math.max(gap, Math.abs(responses.get(period).consumption - right));
      peak = Math.max(peak, Math.abs(right));
    }
    return gap / peak;
  }
}
