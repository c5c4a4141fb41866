package dev.oikos.economy.rules;

import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.economy.BudgetedHousehold;

/**
 * A household's moving average of its labour income and transfer, kept in its first memory slot.
 */
record UsualIncome(double adjustment) {

  static UsualIncome read(Parameters parameters) {
    return new UsualIncome(
        parameters.number(
            "adjustment", 0.1, 0, 1, "weight of this period's labour income in its usual income"));
  }

  /** Takes in this period's income, and returns the average. */
  double update(Household household) {
    double usual = household.memory(0);
    if (usual == 0) {
      // The average starts from the household's pay after tax at its own hours or, if it is not
      // working, at the economy's mean hours.
      double hours = household.labour() > 0 ? household.labour() : household.aggregateLabour();
      usual =
          ((BudgetedHousehold) household)
                  .budget()
                  .afterTax(household.rates(), household.wage() * hours)
              + household.transfer();
    }
    usual += adjustment * (household.labourIncome() + household.transfer() - usual);
    household.remember(0, usual);
    return usual;
  }
}
