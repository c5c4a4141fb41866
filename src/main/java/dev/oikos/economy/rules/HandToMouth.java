package dev.oikos.economy.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;

/** Consumes all that it may. */
public final class HandToMouth implements Behaviour {
  @Override
  public double consumptionFraction(Household household) {
    return 1;
  }
}
