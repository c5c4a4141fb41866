package dev.oikos.economy.rules;

import dev.oikos.behaviour.ConsumptionRule;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;

/**
 * Saves a set share of its pay, and spreads the rest of its wealth evenly over the periods that it
 * may have left.
 */
public final class LifeCycleRule implements ConsumptionRule {
  private double savingRate;

  @Override
  public void configure(Parameters parameters) {
    savingRate =
        parameters.number("saving-rate", 0.15, 0, 1, "share of pay saved before retirement");
  }

  @Override
  public double consumption(Household household) {
    double earned = household.labourIncome() + household.transfer();
    double saved =
        household.labour() > 0 && household.survival() > 0
            ? savingRate * household.labourIncome()
            : 0;
    return earned - saved + (household.wealth() - earned) / household.periodsLeft();
  }
}
