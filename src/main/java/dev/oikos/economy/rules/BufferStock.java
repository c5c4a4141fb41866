package dev.oikos.economy.rules;

import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;

/** Consumes its usual labour income, plus part of its wealth above a target buffer. */
public final class BufferStock extends UsualIncomeRule {
  private double target;
  private double speed;

  @Override
  public void configure(Parameters parameters) {
    target = parameters.number("target", 3, 0, 1000, "the buffer, in periods of usual income");
    speed = parameters.number("speed", 0.2, 0, 1, "share of the gap to the target closed a period");
    super.configure(parameters);
  }

  @Override
  public double consumption(Household household) {
    double usual = usualIncome(household);
    double excess = household.wealth() - (1 + target) * usual;
    return usual + speed * excess;
  }
}
