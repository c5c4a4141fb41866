package dev.oikos.economy;

import dev.oikos.util.numeric.Portable;

/**
 * Utility in a form that keeps its digits in any units of account. Consumption is counted in units
 * of a typical amount, and the constant in (c^(1−γ) − 1)/(1−γ), which would swamp the rest, is left
 * out unless γ is near one. It ranks everything as {@link Preferences#utility} does.
 */
public record Utility(Preferences preferences, double unit) {
  private static final double NEAR_LOG = 0.05;

  private double power() {
    return 1 - preferences.riskAversion();
  }

  /** Whether a sum of these is the log of a product. */
  public boolean logarithmic() {
    return power() == 0;
  }

  /** −∞ at no consumption, unless γ is below one. */
  public double ofConsumption(double consumption) {
    double relative = consumption / unit;
    if (logarithmic()) {
      return Portable.log(relative);
    }
    return Math.abs(power()) < NEAR_LOG
        ? StrictMath.expm1(power() * Portable.log(relative)) / power()
        : Portable.pow(relative, power()) / power();
  }

  /** Brings an amount of utility from leisure to this scale. */
  public double ofLeisure(double utility) {
    return utility == 0 ? 0 : utility * Portable.pow(unit, -power());
  }

  /** The steady consumption that gives this utility; NaN if none does. */
  public double consumptionGiving(double utility) {
    if (logarithmic()) {
      return unit * Portable.exp(utility);
    }
    double scaled = power() * utility;
    double log = Math.abs(power()) < NEAR_LOG ? StrictMath.log1p(scaled) : Portable.log(scaled);
    return unit * Portable.exp(log / power());
  }
}
