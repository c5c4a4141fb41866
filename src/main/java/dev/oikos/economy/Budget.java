package dev.oikos.economy;

import dev.oikos.numeric.Portable;

/**
 * A household's budget: what it has, and the limits on what it may do with that.
 *
 * @param depreciation δ
 */
public record Budget(double depreciation) {
  /** The least that a household may choose of the consumption fraction or of labour. */
  public static final double LEAST_ACTION = 0.01;

  /** The most that it may choose. */
  public static final double MOST_ACTION = 0.99;

  public static double clip(double action) {
    return Portable.clamp(action, LEAST_ACTION, MOST_ACTION);
  }

  /** Whether an action is at the limit beyond which the household would like to take it. */
  public static boolean blocked(double action, boolean wantsMore) {
    return wantsMore ? action >= MOST_ACTION : action <= LEAST_ACTION;
  }

  /** Pay after tax, or the benefit of a household without work. */
  public double labourIncome(Prices prices, double labour, double labourProductivity) {
    // Without benefits the first test settles it, which lets loops over households be vectorised.
    boolean paid = prices.benefit() == 0 || labour > 0;
    return labourProductivity * (paid ? prices.netWage() * labour : prices.benefit());
  }

  /** What one more hour earns: w = λ × wage. */
  public double marginalPay(Prices prices, double labourProductivity) {
    return labourProductivity * prices.wage();
  }

  /** The rent on a unit of capital: r = κ × rental rate. */
  public double rent(Prices prices, double capitalProductivity) {
    return capitalProductivity * prices.rentalRate();
  }

  /** What is left of capital after production: (1−δ) k. */
  public double undepreciated(double capital) {
    return (1 - depreciation) * capital;
  }

  /** What one more unit of capital is worth after production: R = 1 − δ + r. */
  public double marginalReturn(Prices prices, double capitalProductivity) {
    return undepreciated(1) + rent(prices, capitalProductivity);
  }

  /** Wealth a = w ℓ + R k. */
  public double wealth(
      Prices prices,
      double capital,
      double labour,
      double capitalProductivity,
      double labourProductivity) {
    return labourIncome(prices, labour, labourProductivity)
        + marginalReturn(prices, capitalProductivity) * capital;
  }

  /** The mean of all households' wealth, in which their incomes add up to output. */
  public double meanWealth(double output, double meanCapital) {
    return output + undepreciated(meanCapital);
  }

  /** c = ĉ a. */
  public double consumption(double fraction, double wealth) {
    return fraction * wealth;
  }

  /** k′ = a − c. */
  public double saving(double wealth, double consumption) {
    return wealth - consumption;
  }
}
