package dev.oikos.economy.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.economy.Budget;
import dev.oikos.economy.BudgetedHousehold;
import dev.oikos.util.numeric.Portable;

/**
 * Consumes a weighted mean of its own last consumption, the last mean consumption of all
 * households, and the amount that it could sustain if its current income lasted.
 */
public final class Habit implements Behaviour {
  private double own;
  private double average;

  @Override
  public void configure(Parameters parameters) {
    own = parameters.number("own-weight", 0.4, 0, 1, "weight of its own last consumption");
    average = parameters.number("average-weight", 0.1, 0, 1, "weight of the last average");
    if (own + average > 1) {
      throw new IllegalArgumentException("own-weight and average-weight must add to at most 1");
    }
  }

  @Override
  public int memory() {
    return 1;
  }

  @Override
  public double consumptionFraction(Household household) {
    double wanted =
        PermanentIncome.annuity(household, household.labourIncome() + household.transfer());
    double past = household.memory(0);
    if (past > 0) {
      wanted += own * (past - wanted) + average * (household.pastMeanConsumption() - wanted);
    }
    Budget budget = ((BudgetedHousehold) household).budget();
    double fraction =
        household.resources() > 0
            ? Portable.clamp(
                wanted / household.resources(), budget.fractionFloor(), budget.mostFraction())
            : 1;
    household.remember(0, fraction * household.resources());
    return fraction;
  }
}
