package dev.oikos.solving.exact;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.measures.AgeMeans;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.GroupPeriod;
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
  static List<AgeMeans> of(List<GroupPeriod> groups) {
    Map<Integer, AgeProfile> ages = new TreeMap<>();
    for (GroupPeriod period : groups) {
      int cells = period.step().cellsOfAnAge();
      for (int first = 0; first < period.step().cells(); first += cells) {
        AgeProfile own = ages.computeIfAbsent(period.step().age(first), unused -> new AgeProfile());
        double[] ofAge = new double[period.step().grid().length];
        for (int cell = first; cell < first + cells; cell++) {
          Grids.add(ofAge, 1, period.entering().mass()[cell]);
          own.add(period, cell, period.entering().mass()[cell]);
        }
        own.held.add(period.group().share(), ofAge, period.capital()[first]);
      }
    }
    return ages.entrySet().stream()
        .filter(each -> each.getValue().share > 0)
        .map(each -> each.getValue().means(each.getKey()))
        .toList();
  }

  private void add(GroupPeriod period, int cell, double[] mass) {
    HouseholdArrays paid = period.paid(cell);
    for (int row = 0; row < paid.rows(); row++) {
      if (mass[row] > 1e-16) {
        double weight = period.group().share() * mass[row];
        double consumed = period.consumption()[cell][row];
        share += weight;
        capital += weight * paid.capital[row];
        labour += weight * paid.labour[row];
        wealth += weight * paid.wealth[row];
        labourIncome += weight * paid.labourIncome(period.node().prices(), row);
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
