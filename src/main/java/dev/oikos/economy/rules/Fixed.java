package dev.oikos.economy.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.economy.Budget;

/** Always takes the same action. */
public final class Fixed implements Behaviour {
  private double fraction;
  private double labour;

  @Override
  public void configure(Parameters parameters) {
    double least = Budget.USUAL.least();
    double most = Budget.USUAL.most();
    fraction =
        parameters.number(
            "consumption-fraction", 0.16, Budget.LOWEST_FLOOR, 1, "share of resources consumed");
    labour = parameters.number("labour", 0.13, least, most, "labour, where that is chosen");
  }

  @Override
  public double consumptionFraction(Household household) {
    return fraction;
  }

  @Override
  public double nextLabour(Household household) {
    return labour;
  }
}
