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

    return working(
        next.preferences(row), next.marginalPay(row), next.consumption[row], next.labour[row]);
  }

  /** For saving: β R′ (c/c′)^γ. */
  public static double saving(
      double discount, double aversion, double nextReturn, double today, double tomorrow) {
    return discount * nextReturn * Portable.pow(today / tomorrow, aversion);
  }

  /** For next period's labour: w′ c′^(−γ) over b / (1−ℓ′). */
  public static double working(Preferences tastes, double pay, double consumption, double labour) {
    return pay
        * Portable.pow(consumption, -tastes.riskAversion())
        / (tastes.leisureWeight() / (1 - labour));
  }

  /** The multiple of today's consumption at which an expected ratio for saving would be one. */
  public static double wantedConsumption(double expectedSaving, double riskAversion) {
    return Portable.pow(expectedSaving, -1 / riskAversion);
  }
}
