package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * One period's public budget, in goods per household: the taxes, the estates with their return, and
 * the deficit pay for the spending, the transfer and the interest.
 *
 * @param rates those in force, with the labour tax that balanced the budget if one did
 * @param revenues one for each of the {@link FiscalInstrument#TAXES}. Do not change the array
 * @param levied whether the rate of any levy differs from 0. Loops over households ask this once,
 *     and so lose no time in an economy that has none
 */
public record Accounts(
    Rates rates,
    double[] revenues,
    double spending,
    double transfer,
    PublicDebt debt,
    boolean levied) {
  Accounts(Rates rates, double[] revenues, double spending, double transfer, PublicDebt debt) {
    this(rates, revenues, spending, transfer, debt, anyLevy(rates));
  }

  /** Training balances hundreds of budgets in each step, and a stream here would slow it. */
  private static boolean anyLevy(Rates rates) {
    for (FiscalInstrument levy : FiscalInstrument.LEVIES) {
      if (levy.of(rates) != 0) {
        return true;
      }
    }
    return false;
  }

  /** As much of the accounts as a household's budget needs. */
  public static Accounts facing(Rates rates, double transfer) {
    return new Accounts(
        rates, new double[FiscalInstrument.TAXES.size()], 0, transfer, PublicDebt.NONE);
  }

  public double revenue(FiscalInstrument tax) {
    return revenues[FiscalInstrument.TAXES.indexOf(tax)];
  }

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
