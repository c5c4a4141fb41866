package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.util.numeric.Bisection;
import java.util.function.DoubleUnaryOperator;

/** Where a representative household settles without shocks. Capital and labour are its own. */
public record SteadyState(
    double capital, double labour, double output, double consumption, Prices prices) {
  private static final double LEAST_CAPITAL = 1e-100;
  private static final double MOST_CAPITAL = 1e100;

  /** Finds where its first-order conditions hold, through the firm and the budget. */
  public static SteadyState of(
      Economy economy,
      Rates rates,
      Preferences preferences,
      double capitalProductivity,
      double labourProductivity) {
    // Without either factor nothing is produced, and any scale serves.
    Representative household =
        new Representative(
            economy,
            rates,
            preferences,
            capitalProductivity > 0 ? capitalProductivity : 1,
            labourProductivity > 0 ? labourProductivity : 1);
    Budget.Limits hours = economy.budget().labourLimits();
    double labour =
        economy.labourIsChosen()
            ? Bisection.last(hours.least(), hours.most(), household::wouldWorkMore)
            : meanHours(economy);
    return household.working(labour);
  }

  /** The long-run mean of hours where they are given, which unemployment lowers. */
  private static double meanHours(Economy economy) {
    return economy
        .process(Column.LABOUR)
        .map(IndividualProcess::mean)
        .orElse(economy.labour().hoursOr(0));
  }

  private record Representative(
      Economy economy, Rates rates, Preferences tastes, double kappa, double lambda) {
    Prices prices(double capital, double labour) {
      Supply supply = Supply.ofOne(kappa * capital, lambda * labour, capital, rates);
      return Prices.of(economy, economy.technology().restingLevel(), supply, rates);
    }

    boolean wouldSaveMore(double capital, double labour) {
      double gross = economy.budget().marginalReturn(prices(capital, labour), kappa);
      return FirstOrderConditions.saving(tastes.discount(), tastes.riskAversion(), gross, 1, 1) > 1;
    }

    /** Where it settles if it works these hours. */
    SteadyState working(double labour) {
      // A plug-in firm need not hold far from the steady state, so it is asked only near it.
      double low = labour;
      double high = labour;
      while (high < MOST_CAPITAL && wouldSaveMore(high, labour)) {
        high *= 2;
      }
      while (low > LEAST_CAPITAL && !wouldSaveMore(low, labour)) {
        low /= 2;
      }
      double from = low;
      double to = high;
      double capital =
          Bisection.last(
              LEAST_CAPITAL, MOST_CAPITAL, k -> k <= from || (k < to && wouldSaveMore(k, labour)));
      Prices prices = prices(capital, labour);
      double wealth = economy.budget().wealth(prices, capital, labour, kappa, lambda);
      return new SteadyState(capital, labour, prices.output(), wealth - capital, prices);
    }

    boolean wouldWorkMore(double labour) {
      SteadyState at = working(labour);
      double pay = economy.budget().marginalPay(at.prices, labour, lambda);
      return FirstOrderConditions.working(
              tastes.leisureWeight(), tastes.riskAversion(), pay, at.consumption, labour)
          > 1;
    }
  }

  /** By how much the rental rate after tax falls for each unit by which log K rises. */
  public double rentalSlope(Production firm) {
    double step = 1e-5;
    DoubleUnaryOperator rate =
        factor ->
            firm.produce(prices.technology(), factor * prices.capital(), prices.labour())
                .rentalRate();
    return (1 - prices.rates().capitalTax())
        * (rate.applyAsDouble(1 - step) - rate.applyAsDouble(1 + step))
        / (2 * step);
  }

  /** ĉ, under a budget. */
  public double consumptionFraction(Budget budget) {
    return consumption / budget.resources(consumption + capital);
  }
}
