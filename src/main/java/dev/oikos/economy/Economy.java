package dev.oikos.economy;

import dev.oikos.numeric.Portable;

/**
 * The firm and the shocks.
 *
 * @param capitalShare α
 * @param depreciation δ
 */
public record Economy(
    double capitalShare, double depreciation, Technology technology, Labour labour) {

  /** The least that a household may choose of the consumption fraction or of labour. */
  public static final double LEAST_ACTION = 0.01;

  /** The most that it may choose. */
  public static final double MOST_ACTION = 0.99;

  public static double clip(double action) {
    return Portable.clamp(action, LEAST_ACTION, MOST_ACTION);
  }

  public boolean labourIsChosen() {
    return labour instanceof Labour.Chosen;
  }

  /** The consumption fraction ĉ, and next period's labour where that is chosen. */
  public int actions() {
    return labourIsChosen() ? 2 : 1;
  }

  /**
   * Output Y = A K^α L^(1−α) and its marginal products, with the tax that pays for benefits.
   *
   * @param capital K = mean(κ k)
   * @param work L = mean(λ ℓ)
   * @param idle mean(λ × unemployed)
   */
  public Prices prices(double technologyLevel, double capital, double work, double idle) {
    if (capital <= 0 || work <= 0) {
      return new Prices(technologyLevel, capital, work, 0, 0, 0, 0, 0);
    }
    double output =
        technologyLevel
            * Portable.pow(capital, capitalShare)
            * Portable.pow(work, 1 - capitalShare);
    double wage = (1 - capitalShare) * output / work;
    double benefit = labour instanceof Labour.Employment jobs ? jobs.benefit() : 0;
    double tax = benefit * idle / work;
    if (tax > 1) {
      benefit = work / idle;
      tax = 1;
    }
    double rentalRate = capitalShare * output / capital;
    return new Prices(
        technologyLevel, capital, work, output, rentalRate, wage, (1 - tax) * wage, benefit * wage);
  }

  /** Pay after tax, or the benefit of a household without work. */
  public static double labourIncome(Prices prices, double labour, double labourProductivity) {
    // Without benefits the first test settles it, which lets loops over households be vectorised.
    boolean paid = prices.benefit() == 0 || labour > 0;
    return labourProductivity * (paid ? prices.netWage() * labour : prices.benefit());
  }

  /** What a unit of capital is worth after production: R = 1 − δ + κ × rental rate. */
  public double grossReturn(Prices prices, double capitalProductivity) {
    return 1 - depreciation + capitalProductivity * prices.rentalRate();
  }

  /** Wealth a = w ℓ + r k + (1−δ) k. */
  public double wealth(
      Prices prices,
      double capital,
      double labour,
      double capitalProductivity,
      double labourProductivity) {
    return labourIncome(prices, labour, labourProductivity)
        + grossReturn(prices, capitalProductivity) * capital;
  }
}
