package dev.oikos.solving.exact;

import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Rule;
import java.util.List;
import java.util.stream.IntStream;

/** One period of a solution: its prices, and each group's rules. */
record PeriodPlan(PriceNode node, List<Rule[]> rules) {
  /** This plan with rules of its own, which may be rewritten. */
  PeriodPlan copy() {
    return new PeriodPlan(node, rules.stream().map(Rule::copies).toList());
  }

  /** What some groups do in its period. */
  List<GroupPeriod> followedBy(List<Distribution> entering) {
    return IntStream.range(0, rules.size())
        .mapToObj(g -> GroupPeriod.of(entering.get(g), node, rules.get(g), 1))
        .toList();
  }

  /** Those who enter the next period. */
  List<Distribution> after(List<Distribution> entering) {
    return followedBy(entering).stream().map(GroupPeriod::after).toList();
  }

  /** Some distributions, with the hours that their households would have chosen under it. */
  List<Distribution> withItsHours(List<Distribution> others) {
    return IntStream.range(0, rules.size())
        .mapToObj(g -> others.get(g).withHoursOf(rules.get(g)))
        .toList();
  }
}
