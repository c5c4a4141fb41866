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
  /** The mean of y^(1−p) from which a labour tax raised its revenue, out of mean pay. */
  public static double base(double wages, double labourRevenue, double labourTax) {
    return (wages - labourRevenue) / (1 - labourTax);
  }
}
