package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.util.numeric.Portable;

/**
 * What a stationary population would hold at given prices, if it had no risk but that of death.
 * Each age spreads the present value of its wealth and income over the rest of its life, as far as
 * the borrowing limit lets it. That is rough where the limit binds later on, and serves only to
 * start a run and to set its scales.
 *
 * @param capital the mean of k
 * @param bequests the mean of what the dead leave, per living household
 */
record RisklessCohort(double capital, double bequests) {
  static final RisklessCohort PENNILESS = new RisklessCohort(0, 0);

  /** The households whose newborn inherit from these, and who work these hours. */
  RisklessCohort heirs(SteadyState.Representative like, Life life, Prices prices, double hours) {
    Budget budget = like.economy().budget();
    Preferences tastes = like.tastes();
    double gross = budget.grossReturn(prices, like.kappa());
    int ages = life.ages();
    double[] income = new double[ages];
    // For each age, the present value of later income, and that of all consumption as a multiple of
    // today's.
    double[] later = new double[ages];
    double[] spread = new double[ages];
    for (int at = ages - 1; at >= 0; at--) {
      int age = life.firstAge() + at;
      double productivity = life.productivity(age, like.lambda(), 1);
      income[at] = budget.labourIncome(prices, hours, productivity, life.retired(age));
      double survival = life.survival(age);
      double growth = Portable.pow(tastes.discount() * survival * gross, 1 / tastes.riskAversion());
      later[at] = survival == 0 ? 0 : (income[at + 1] + prices.lumpSum() + later[at + 1]) / gross;
      spread[at] = survival == 0 ? 1 : 1 + growth * spread[at + 1] / gross;
    }
    double[] shares = life.shares();
    double own = Life.inherited(bequests, prices.rates().estateTax()) / shares[0];
    double held = 0;
    double left = 0;
    for (int at = 0; at < ages; at++) {
      held += shares[at] * own;
      double wealth = budget.wealth(prices, income[at], own, like.kappa());
      double wanted = (wealth + later[at]) / spread[at];
      own = budget.saving(wealth, Portable.clamp(wanted, 0, budget.resources(wealth)));
      left += shares[at] * life.chance(Life.Fate.DIES, life.firstAge() + at) * own;
    }
    return new RisklessCohort(held, left);
  }

  /** What falls to the government. */
  double estates(Rates rates) {
    return bequests - Life.inherited(bequests, rates.estateTax());
  }
}
