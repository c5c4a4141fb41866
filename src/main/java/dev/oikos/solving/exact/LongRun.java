package dev.oikos.solving.exact;

import dev.oikos.economy.Supply;
import java.util.List;

/**
 * A stationary equilibrium: the terms under which households keep supplying what those assume.
 *
 * @param slope how fast the excess supply of capital falls as log K rises, which speeds up the
 *     search for a similar equilibrium
 */
record LongRun(GridEconomy.PeriodPlan plan, List<Entrants> entrants, double slope) {
  Supply supply() {
    return plan.terms().supply();
  }
}
