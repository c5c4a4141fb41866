package dev.oikos.economy;

import dev.oikos.util.numeric.Portable;

/**
 * What makes a household's choices optimal. Each is a ratio of what one more unit gains to what it
 * costs, whose expectation is one at the optimum, unless the choice is at a limit. The returns and
 * the pay are the {@link Budget}'s marginal ones.
 */
public final class FirstOrderConditions {
  private FirstOrderConditions() {}

  /**
   * For saving, given the row that a household has in the next period, once it has consumed there.
   *
   * @param discount today's {@link HouseholdArrays#effectiveDiscount}
   * @param consumption today's
   */
  public static double saving(double discount, double consumption, HouseholdArrays next, int row) {
    double aversion = next.preferences(row).riskAversion();
    return saving(discount, aversion, next.returnOnSaving(row), consumption, next.consumption[row]);
  }

  /** For the hours that a row works in the next period, once it has consumed there. */
  public static double working(HouseholdArrays next, int row) {
    Preferences tastes = next.preferences(row);
    return working(
        tastes.leisureWeight(),
        tastes.riskAversion(),
        next.marginalPay(row),
        next.consumption[row],
        next.labour[row]);
  }

  /** For saving: β R′ (c/c′)^γ. */
  public static double saving(
      double discount,
      double riskAversion,
      double nextReturn,
      double consumption,
      double nextConsumption) {
    return discount * nextReturn * Portable.pow(consumption / nextConsumption, riskAversion);
  }

  /** For next period's labour: w′ c′^(−γ) over b / (1−ℓ′). */
  public static double working(
      double leisureWeight,
      double riskAversion,
      double nextPay,
      double nextConsumption,
      double nextLabour) {
    return nextPay
        * Portable.pow(nextConsumption, -riskAversion)
        / (leisureWeight / (1 - nextLabour));
  }

  /** The multiple of today's consumption at which an expected ratio for saving would be one. */
  public static double wantedConsumption(double expectedSaving, double riskAversion) {
    return Portable.pow(expectedSaving, -1 / riskAversion);
  }
}
