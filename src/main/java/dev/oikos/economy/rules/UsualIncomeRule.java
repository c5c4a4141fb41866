package dev.oikos.economy.rules;

import dev.oikos.behaviour.ConsumptionRule;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.economy.Budget;
import dev.oikos.economy.households.Cursor;

/**
 * A rule that goes by a household's moving average of its labour income and transfer, which is kept
 * in its first memory slot.
 */
abstract class UsualIncomeRule implements ConsumptionRule {
  private double adjustment;

  @Override
  public void configure(Parameters parameters) {
    adjustment =
        parameters.number(
            "adjustment", 0.1, 0, 1, "weight of this period's labour income in its usual income");
  }

  @Override
  public int memory() {
    return 1;
  }

  /** Takes in this period's income, and returns the average. */
  final double usualIncome(Household household) {
    double usual = household.memory(0);
    if (usual == 0) {
      // The average starts from the household's pay after tax at its own hours or, if it is not
      // working, at the economy's mean hours.
      double hours = household.labour() > 0 ? household.labour() : household.aggregateLabour();
      Budget budget = ((Cursor) household).budget();
      usual = budget.afterTax(household.rates(), household.wage() * hours) + household.transfer();
    }
    usual += adjustment * (household.labourIncome() + household.transfer() - usual);
    household.remember(0, usual);
    return usual;
  }
}
