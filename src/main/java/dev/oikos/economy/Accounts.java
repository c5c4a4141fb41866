package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * One period's public budget, in goods per household: the two revenues pay for the spending and the
 * transfer.
 *
 * @param rates those in force, with the labour tax that balanced the budget if one did
 */
public record Accounts(
    Rates rates, double labourRevenue, double capitalRevenue, double spending, double transfer) {
  /**
   * The base of the labour tax, which is the mean of y^(1−p). It is worked back from mean pay, the
   * tax's revenue and its rate.
   */
  public static double base(double wages, double labourRevenue, double labourTax) {
    return (wages - labourRevenue) / (1 - labourTax);
  }
}
