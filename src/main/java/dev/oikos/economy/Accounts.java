package dev.oikos.economy;

/**
 * One period's public budget, in goods per household: the two revenues, the estates with their
 * return, and the deficit pay for the spending, the transfer and the interest.
 *
 * @param rates those in force, with the labour tax that balanced the budget if one did
 */
public record Accounts(
    FiscalRates rates,
    double labourRevenue,
    double capitalRevenue,
    double spending,
    double transfer,
    PublicDebt debt) {
  /**
   * The public debt in one period.
   *
   * @param owed B, at its start
   * @param interest (r − δ) B
   * @param deficit (1 + n) B′ − B
   * @param next B′
   */
  public record PublicDebt(double owed, double interest, double deficit, double next) {
    public static final PublicDebt NONE = new PublicDebt(0, 0, 0, 0);
  }

  /**
   * The base of the labour tax, which is the mean of y^(1−p). It is worked back from mean pay, the
   * tax's revenue and its rate.
   */
  public static double base(double wages, double labourRevenue, double labourTax) {
    return (wages - labourRevenue) / (1 - labourTax);
  }
}
