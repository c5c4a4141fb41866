package dev.oikos.solving.exact;

import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Rule;
import java.util.List;

/** One period of a solution: its prices, and each group's rules. */
record PeriodPlan(PriceNode node, List<Rule[]> rules) {
  /** This plan with rules of its own, which may be rewritten. */
  PeriodPlan copy() {
    return new PeriodPlan(node, rules.stream().map(Rule::copies).toList());
  }
}
