package dev.oikos.economy.rules;

import dev.oikos.behaviour.Household;

/** Consumes the annuity value of its wealth and its usual labour income, at a return of 1/β. */
public final class PermanentIncome extends UsualIncomeRule {

  @Override
  public double consumption(Household household) {
    return annuity(household, usualIncome(household));
  }

  /** c = (1−β) a + β y, for a labour income y that lasts for ever. */
  static double annuity(Household household, double lastingIncome) {
    return (1 - household.discount()) * household.wealth() + household.discount() * lastingIncome;
  }
}
