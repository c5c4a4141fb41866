package dev.oikos.economy;

import dev.oikos.behaviour.Household;

/**
 * What the runtime shows a behaviour. Built-in rules cast to it, to use the model's own budget
 * equations.
 */
public interface BudgetedHousehold extends Household {
  Budget budget();
}
