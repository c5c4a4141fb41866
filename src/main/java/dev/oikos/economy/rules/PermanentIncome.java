package dev.oikos.economy.rules;

import dev.oikos.behaviour.ConsumptionRule;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;

/** Consumes the annuity value of its wealth and its usual labour income, at a return of 1/β. */
public final class PermanentIncome implements ConsumptionRule {
  private UsualIncome usualIncome = new UsualIncome(0);

  @Override
  public void configure(Parameters parameters) {
    usualIncome = UsualIncome.read(parameters);
  }

  @Override
  public int memory() {
    return 1;
  }

  @Override
  public double consumption(Household household) {
    return annuity(household, usualIncome.update(household));
  }

  /** c = (1−β) a + β y, for a labour income y that lasts for ever. */
  static double annuity(Household household, double lastingIncome) {
    return (1 - household.discount()) * household.wealth() + household.discount() * lastingIncome;
  }
}
