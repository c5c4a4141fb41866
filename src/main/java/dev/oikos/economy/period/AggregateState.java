package dev.oikos.economy.period;

import dev.oikos.economy.GovernmentState;
import dev.oikos.economy.Supply;

/**
 * One economy at the start of a period, in means over its households.
 *
 * @param technology the state of its process
 * @param pastConsumption mean consumption in the last period
 */
public record AggregateState(
    double technology, Supply supply, double pastConsumption, GovernmentState government) {
  public AggregateState with(Supply other) {
    return new AggregateState(technology, other, pastConsumption, government);
  }
}
