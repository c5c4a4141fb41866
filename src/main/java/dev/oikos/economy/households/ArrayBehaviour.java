package dev.oikos.economy.households;

import dev.oikos.behaviour.Behaviour;

/**
 * A behaviour for which each call is costly, and which therefore decides for many households at
 * once. It is then asked about each of them like any other, and looks up its answer.
 */
public interface ArrayBehaviour extends Behaviour {
  void decideFor(HouseholdRows households);

  /** Says at which of those households the batch begins that it is asked about next. */
  void turnTo(int first);
}
