package dev.oikos.economy;

import dev.oikos.behaviour.Household;
import dev.oikos.util.numeric.Portable;

/**
 * What the runtime shows a behaviour. Built-in rules cast to it, to use the model's own budget
 * equations.
 */
public interface BudgetedHousehold extends Household {
  Budget budget();

  /** The share of its resources that comes nearest to some consumption, within the limits on ĉ. */
  default double fractionFor(double consumption) {
    double resources = resources();
    return resources > 0
        ? Portable.clamp(consumption / resources, budget().fractionFloor(), budget().mostFraction())
        : 1;
  }
}
