package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.util.numeric.Bisection;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a representative household settles without shocks. Capital and labour are its own, and its
 * capital includes any public debt. Where households age, it is the mean of a {@link
 * RisklessCohort}.
 */
public record SteadyState(
    double capital, double labour, double output, double consumption, Prices prices) {
  private static final double LEAST_CAPITAL = 1e-100;
  private static final double MOST_CAPITAL = 1e100;

  /**
   * Estates and inheritances feed back on saving, and have nearly settled after so many
   * generations.
   */
  private static final int GENERATIONS = 8;

  /** Under a public debt, capital is sought in steps of this factor, down to a hundredth. */
  private static final double CROWDING_STEP = 0.95;

  private static final double MOST_CROWDED = 0.01;

  /**
   * The ages of a population.
   *
   * @param life the commonest
   */
  public record Ageing(Life life, Demography demography) {}

  /** The long-run mean of hours where they are given, which unemployment lowers. */
  public static double meanHours(Economy economy) {
    return economy
        .process(Column.LABOUR)
        .map(IndividualProcess::mean)
        .orElse(economy.labour().hoursOr(0));
  }

  /**
   * A household that stands for the whole population.
   *
   * @param ageing null if households do not age
   */
  public record Representative(
      Economy economy,
      Rates rates,
      Preferences tastes,
      double kappa,
      double lambda,
      @Nullable Ageing ageing) {
    /** Without either factor nothing is produced, and any scale serves. */
    public Representative {
      kappa = kappa > 0 ? kappa : 1;
      lambda = lambda > 0 ? lambda : 1;
    }

    public Representative under(Rates other) {
      return new Representative(economy, other, tastes, kappa, lambda, ageing);
    }

    /** Finds where its first-order conditions hold, through the firm and the budget. */
    public SteadyState steadyState() {
      Budget.Limits hours = economy.budget().labourLimits();
      return working(
          economy.labourIsChosen()
              ? Bisection.last(hours.least(), hours.most(), this::wouldWorkMore)
              : meanHours(economy));
    }

    /**
     * What is supplied if the firm has κ times some capital, and households also hold the debt at
     * rest.
     */
    Supply supply(double capital, double labour, double estates) {
      Supply all = Supply.ofOne(kappa * capital, lambda * labour, capital, rates);
      all = ageing == null ? all : ageing.demography.aged(all, lambda, rates.progressivity());
      double technology = economy.technology().restingLevel();
      double debt =
          rates.debt() == 0
              ? 0
              : rates.debt()
                  * economy
                      .firm()
                      .produce(technology, kappa * capital, all.effectiveLabour())
                      .total();
      return all.withCapitalTimes(1 + (debt - estates) / (kappa * capital))
          .with(new Supply.Departures(estates, 0))
          .withPublicDebt(debt)
          .heldEvenly(rates);
    }

    Prices prices(Supply supply) {
      return Prices.of(economy, economy.technology().restingLevel(), supply, rates);
    }

    /** What those who age hold, at the prices of some capital. */
    RisklessCohort cohort(double capital, double labour) {
      RisklessCohort cohort = RisklessCohort.PENNILESS;
      for (int round = 0; ageing != null && round < GENERATIONS; round++) {
        Prices prices =
            prices(supply(capital, labour, Math.min(cohort.estates(rates), kappa * capital)));
        cohort = cohort.heirs(this, ageing.life, prices, labour);
      }
      return cohort;
    }

    boolean wouldSaveMore(double capital, double labour) {
      if (ageing != null) {
        RisklessCohort cohort = cohort(capital, labour);
        return cohort.capital() > supply(capital, labour, cohort.estates(rates)).capital();
      }
      Supply supply = supply(capital, labour, 0);
      HouseholdArrays next = household(prices(supply)).with(0, supply.capital(), labour, 1);
      return FirstOrderConditions.saving(next.effectiveDiscount(0), 1, next, 0) > 1;
    }

    HouseholdArrays household(Prices prices) {
      return HouseholdArrays.ofOne(economy, tastes, prices, kappa, lambda);
    }

    /**
     * The capital from which the search starts. Those who age hold a public debt only within a
     * range of capital, since with too little the interest takes the income that they would save.
     * The stable steady state is at the top of that range (Diamond 1965), so the range is sought
     * downwards from the capital without debt.
     */
    double firstGuess(double labour) {
      if (ageing == null || rates.debt() <= 0) {
        return labour;
      }
      Representative debtless = under(FiscalInstrument.DEBT.set(rates, 0));
      double most = debtless.working(labour).prices.capital() / kappa;
      return DoubleStream.iterate(most, k -> k > MOST_CROWDED * most, k -> k * CROWDING_STEP)
          .filter(k -> wouldSaveMore(k, labour))
          .findFirst()
          .orElse(MOST_CROWDED * most);
    }

    /** Where it settles if it works these hours. */
    SteadyState working(double labour) {
      // A plug-in firm need not hold far from the steady state, so it is asked only near it.
      double low = firstGuess(labour);
      double high = low;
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
      Supply supply = supply(capital, labour, cohort(capital, labour).estates(rates));
      Prices prices = prices(supply);
      Budget budget = economy.budget();
      double consumption =
          ageing == null
              ? budget.wealth(prices, supply.capital(), labour, kappa, lambda) - supply.capital()
              : prices.output()
                  - prices.accounts().spending()
                  - (budget.depreciation() + economy.growth()) * prices.capital();
      return new SteadyState(supply.capital(), labour, prices.output(), consumption, prices);
    }

    boolean wouldWorkMore(double labour) {
      if (Prices.payrollTax(economy, supply(1, labour, 0), rates) >= 1) {
        return true;
      }
      SteadyState at = working(labour);
      HouseholdArrays next = household(at.prices).with(0, at.capital, labour, at.consumption);
      return FirstOrderConditions.working(next, 0) > 1;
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
