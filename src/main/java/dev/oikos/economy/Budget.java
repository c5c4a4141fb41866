package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.util.numeric.Portable;
import java.util.OptionalDouble;

/**
 * A household's budget: what it has, and the limits on what it may do with that.
 *
 * @param depreciation δ
 * @param fractionFloor the least ĉ
 * @param borrowingLimit φ
 * @param mostFraction the most ĉ, which is 1 where a borrowing limit is set
 */
public record Budget(
    double depreciation, double fractionFloor, double borrowingLimit, double mostFraction) {
  /** The paper's limits on both actions. */
  public static final Limits USUAL = new Limits(0.01, 0.99);

  /** The lowest floor on ĉ that a scenario can set. */
  public static final double LOWEST_FLOOR = 1e-6;

  /**
   * Stands for the floor where there is none. No household that optimises comes near it, and it
   * keeps the utility of one that a rule tells to consume nothing finite.
   */
  public static final double NO_FLOOR = 1e-9;

  /** With the paper's clip of ĉ if the borrowing limit is absent. */
  public static Budget of(double depreciation, double floor, OptionalDouble limit) {
    return new Budget(depreciation, floor, limit.orElse(0), limit.isPresent() ? 1 : USUAL.most);
  }

  /**
   * Whether a borrowing limit is set, even of zero, so that a household may spend right up to it.
   */
  public boolean limitIsSet() {
    return mostFraction == 1;
  }

  public boolean hasFloor() {
    return fractionFloor > NO_FLOOR;
  }

  Budget withFloor(double floor) {
    return new Budget(depreciation, floor, borrowingLimit, mostFraction);
  }

  /** The least and the most that a household may choose. */
  public record Limits(double least, double most) {
    public double clip(double action) {
      return Portable.clamp(action, least, most);
    }

    /** Whether an action sits at a limit, and the household would like to take it further. */
    public boolean binds(double action, boolean wantsMore) {
      return wantsMore ? action >= most : action <= least;
    }
  }

  public Limits fractionLimits() {
    return new Limits(fractionFloor, mostFraction);
  }

  public Limits labourLimits() {
    return USUAL;
  }

  /** y^(1−p), of which the labour tax leaves 1 − τ. */
  public static double taxed(double income, double progressivity) {
    return progressivity == 0 ? income : Portable.pow(income, 1 - progressivity);
  }

  /** Pay, or the benefit of a household without work, after the labour tax. */
  public double labourIncome(Prices prices, double labour, double labourProductivity) {
    return afterTax(prices.rates(), earnings(prices, labour, labourProductivity));
  }

  /** Pay, the benefit or the pension, after the labour tax. */
  public double labourIncome(
      Prices prices, double labour, double labourProductivity, boolean retired) {
    return afterTax(prices.rates(), earnings(prices, labour, labourProductivity, retired));
  }

  /** What the labour tax leaves of y: (1 − τ) y^(1−p). */
  public double afterTax(Rates rates, double earnings) {
    return (1 - rates.labourTax()) * taxed(earnings, rates.progressivity());
  }

  /** y: pay after the tax for benefits and pensions, or the benefit. */
  private static double earnings(Prices prices, double labour, double labourProductivity) {
    // Without benefits the first test settles it, which lets loops over households be vectorised.
    boolean paid = prices.benefit() == 0 || labour > 0;
    return labourProductivity * (paid ? prices.netWage() * labour : prices.benefit());
  }

  /** y, which for the retired is the pension. */
  private static double earnings(
      Prices prices, double labour, double labourProductivity, boolean retired) {
    return retired
        ? labourProductivity * prices.pension()
        : earnings(prices, labour, labourProductivity);
  }

  /** What an hour earns before tax: w = λ e × wage. */
  public double pay(Prices prices, double labourProductivity) {
    return labourProductivity * prices.wage();
  }

  /**
   * What one more hour leaves after tax: (1 − τ) (1 − p) y^(−p) w, with w net of the tax for
   * benefits and pensions.
   */
  public double marginalPay(Prices prices, double labour, double labourProductivity) {
    Rates rates = prices.rates();
    double flat = (1 - rates.labourTax()) * (labourProductivity * prices.netWage());
    double p = rates.progressivity();
    double earned = p == 0 ? 0 : earnings(prices, labour, labourProductivity);
    return earned > 0 ? flat * (1 - p) * Portable.pow(earned, -p) : flat;
  }

  /** The rent on a unit of capital: r = κ × rental rate. */
  public double rent(Prices prices, double capitalProductivity) {
    return capitalProductivity * prices.rentalRate();
  }

  /** What is left of capital after production: (1−δ) k. */
  public double undepreciated(double capital) {
    return (1 - depreciation) * capital;
  }

  /**
   * What each unit of capital comes to after production and the capital tax: R = 1 + (1 − τₖ) (r −
   * δ).
   */
  public double grossReturn(Prices prices, double capitalProductivity) {
    return grossReturn(rent(prices, capitalProductivity), prices.rates().capitalTax());
  }

  private double grossReturn(double rent, double capitalTax) {
    return undepreciated(1) + rent - capitalTaxOnEach(rent, capitalTax);
  }

  /** The capital tax on a unit of capital: τₖ (r − δ). */
  private double capitalTaxOnEach(double rent, double capitalTax) {
    return capitalTax * (rent - depreciation);
  }

  /** What a household pays in {@linkplain FiscalInstrument#LEVIES levies} on its capital. */
  public double levies(Prices prices, double capital) {
    if (!prices.accounts().levied()) {
      return 0;
    }
    double paid = 0;
    for (FiscalInstrument levy : FiscalInstrument.LEVIES) {
      paid += levy.of(prices.rates()) * levy.holding().of(prices.rates(), capital);
    }
    return paid;
  }

  /**
   * What one more unit of capital adds to a household's wealth: R, less the levies on that unit.
   */
  public double marginalReturn(Prices prices, double capital, double capitalProductivity) {
    return prices.accounts().levied()
        ? marginalReturn(prices.rates(), rent(prices, capitalProductivity), capital)
        : grossReturn(prices, capitalProductivity);
  }

  /** The marginal return, from some rates and a household's rent. */
  public double marginalReturn(Rates rates, double rent, double capital) {
    double left = grossReturn(rent, rates.capitalTax());
    for (FiscalInstrument levy : FiscalInstrument.LEVIES) {
      left -= levy.of(rates) * levy.holding().slope(rates, capital);
    }
    return left;
  }

  /**
   * What one more unit saved in the last period has come to, if an event that the household
   * expected has since scaled its capital by a factor. A debt that the event took to the borrowing
   * limit would have ended there anyway, so saving a little more would have brought nothing.
   */
  public double returnOnSaving(
      Prices prices, double capital, double capitalProductivity, double factor) {
    boolean stoppedAtLimit = factor > 1 && capital < 0 && capital <= leastCapital();
    return stoppedAtLimit ? 0 : factor * marginalReturn(prices, capital, capitalProductivity);
  }

  /**
   * Scales some rows' capital, as an event does. A debt grows no further than the borrowing limit.
   */
  public void scaleCapital(double[] capital, int from, int to, double factor) {
    for (int row = from; factor != 1 && row < to; row++) {
      capital[row] = Math.max(capital[row] * factor, Math.min(capital[row], leastCapital()));
    }
  }

  /** Income from labour, capital and the transfer: after tax, and before depreciation. */
  public double income(
      Prices prices, double labourIncome, double capital, double capitalProductivity) {
    double rent =
        prices.rates().capitalTax() == 0
            ? rent(prices, capitalProductivity)
            : grossReturn(prices, capitalProductivity) - undepreciated(1);
    return labourIncome + rent * capital + prices.lumpSum() - levies(prices, capital);
  }

  /** Pay, rent and profit, before any tax and before depreciation. */
  public double marketIncome(
      Prices prices,
      double capital,
      double labour,
      double capitalProductivity,
      double labourProductivity) {
    return pay(prices, labourProductivity) * labour
        + rent(prices, capitalProductivity) * capital
        + prices.profit();
  }

  /**
   * The tax on wages for benefits and pensions, the labour tax, the capital tax and the levies. A
   * subsidy counts as a negative tax.
   */
  public double taxes(
      Prices prices,
      double capital,
      double labour,
      double capitalProductivity,
      double labourProductivity,
      boolean retired) {
    Rates rates = prices.rates();
    double earnings = earnings(prices, labour, labourProductivity, retired);
    return prices.payrollTax() * pay(prices, labourProductivity) * labour
        + (earnings - afterTax(rates, earnings))
        + capitalTaxOnEach(rent(prices, capitalProductivity), rates.capitalTax()) * capital
        + levies(prices, capital);
  }

  /** The benefit or the pension before the labour tax, and the lump-sum transfer. */
  public double transfers(
      Prices prices, double labour, double labourProductivity, boolean retired) {
    double support = labour > 0 ? 0 : earnings(prices, labour, labourProductivity, retired);
    return support + prices.accounts().transfer();
  }

  /** The market's rental rate, less δ. */
  public double netReturn(Prices prices) {
    return prices.rentalRate() - depreciation;
  }

  /** Wealth a = labour income + R k + T − levies, with any profit. */
  public double wealth(
      Prices prices,
      double capital,
      double labour,
      double capitalProductivity,
      double labourProductivity) {
    return wealth(
        prices, labourIncome(prices, labour, labourProductivity), capital, capitalProductivity);
  }

  /** Wealth a, from the labour income. */
  public double wealth(
      Prices prices, double labourIncome, double capital, double capitalProductivity) {
    return labourIncome
        + grossReturn(prices, capitalProductivity) * capital
        + prices.lumpSum()
        - levies(prices, capital);
  }

  /**
   * The mean of all households' wealth, in which their incomes add up to output less public
   * spending.
   */
  public double meanWealth(double output, double spending, double meanCapital) {
    return output - spending + undepreciated(meanCapital);
  }

  /**
   * Mean wealth with estates and a public debt, which makes the resource identity: mean(c) +
   * mean(k′) = Y − spending + (1−δ) (mean(k) + estates − B) + (1+n) B′.
   */
  public double meanWealth(
      double output,
      double spending,
      double meanCapital,
      double estates,
      double debt,
      double deficit) {
    return meanWealth(output, spending, meanCapital + estates - debt) + (debt + deficit);
  }

  /** Gross investment: the output that neither households nor the government consume. */
  public static double investment(double output, double spending, double consumption) {
    return output - spending - consumption;
  }

  /** The most that it can consume: m = a + φ, or nothing. */
  public double resources(double wealth) {
    return Math.max(0, wealth + borrowingLimit);
  }

  /** c = ĉ m. */
  public double consumption(double fraction, double wealth) {
    return fraction * resources(wealth);
  }

  /** k′ = a − c, in the order that gives exactly −φ when it consumes all that it can. */
  public double saving(double wealth, double consumption) {
    return wealth + borrowingLimit - consumption - borrowingLimit;
  }

  /** The wealth of a household that saves and consumes these amounts: a = k′ + c. */
  public double wealthFor(double saving, double consumption) {
    return saving + consumption;
  }

  /** The least capital that a household may hold: −φ. */
  public double leastCapital() {
    return 0 - borrowingLimit;
  }
}
