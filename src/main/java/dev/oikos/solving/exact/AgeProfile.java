package dev.oikos.solving.exact;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.measures.AgeMeans;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.GridPolicy;
import dev.oikos.solving.grid.Masses;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up the households of one age, over all groups, in one period of an exact solution. */
final class AgeProfile {
  private final Masses held = new Masses();
  private double share, capital, labour, wealth, labourIncome, consumption, solvent, logs, squares;

  /** Each age that has any households. */
  static List<AgeMeans> of(List<Distribution> entering, List<GridPolicy> policies) {
    Map<Integer, AgeProfile> ages = new TreeMap<>();
    for (int g = 0; g < entering.size(); g++) {
      GridPolicy policy = policies.get(g);
      ForwardStep step = policy.step();
      for (int cell = 0; cell < step.cells(); cell++) {
        AgeProfile own = ages.computeIfAbsent(step.age(cell), unused -> new AgeProfile());
        if (cell % step.cellsOfAnAge() == 0) {
          own.held.add(
              step.group().share(),
              entering.get(g).ofAge(cell / step.cellsOfAnAge()),
              policy.capital()[cell]);
        }
        own.add(policy, cell, entering.get(g).mass()[cell]);
      }
    }
    return ages.entrySet().stream()
        .filter(each -> each.getValue().share > 0)
        .map(each -> each.getValue().means(each.getKey()))
        .toList();
  }

  private void add(GridPolicy policy, int cell, double[] mass) {
    HouseholdArrays paid = policy.paid(cell);
    for (int row = 0; row < paid.rows(); row++) {
      if (mass[row] > 1e-16) {
        double weight = policy.step().group().share() * mass[row];
        double consumed = policy.consumption()[cell][row];
        share += weight;
        capital += weight * paid.capital[row];
        labour += weight * paid.labour[row];
        wealth += weight * paid.wealth[row];
        labourIncome += weight * paid.labourIncome(policy.node().prices(), row);
        consumption += weight * consumed;
        if (consumed > 0) {
          double log = Portable.log(consumed);
          solvent += weight;
          logs += weight * log;
          squares += weight * log * log;
        }
      }
    }
  }

  private AgeMeans means(int age) {
    return new AgeMeans(
        age,
        share,
        capital / share,
        labour / share,
        wealth / share,
        labourIncome / share,
        consumption / share,
        held.concentration().gini(),
        Math.max(0, squares - logs * logs / solvent) / solvent);
  }
}
