package dev.oikos.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.Economy;

/** Consumes all that it may. */
final class HandToMouth implements Behaviour {
  @Override
  public double consumptionFraction(Household household) {
    return Economy.MOST_ACTION;
  }
}
