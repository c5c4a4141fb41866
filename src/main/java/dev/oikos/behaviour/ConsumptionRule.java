package dev.oikos.behaviour;

/** A behaviour that states how much a household consumes, in place of a fraction. */
public interface ConsumptionRule extends Behaviour {

  /** What the household wants to consume, c. It gets as near to that as the limits on ĉ allow. */
  double consumption(Household household);

  @Override
  default double consumptionFraction(Household household) {
    return consumption(household) / household.resources();
  }
}
