package dev.oikos.solving.exact;

import dev.oikos.economy.Supply;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.GroupPeriod;
import java.util.List;

/**
 * A stationary equilibrium: the prices at which households keep supplying what those assume.
 *
 * @param slope how fast the excess supply of capital falls as log K rises, which speeds up the
 *     search for a similar equilibrium
 */
record LongRun(PeriodPlan plan, List<GroupPeriod> groups, double slope) {
  Supply supply() {
    return plan.node().supply();
  }

  List<Distribution> distributions() {
    return groups.stream().map(GroupPeriod::entering).toList();
  }
}
