package dev.oikos.solving.exact;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.Masses;
import dev.oikos.util.numeric.Portable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up the households of one age, over all groups, in one period of an exact solution. */
public final class AgeProfile {
  private final int age;
  private double giniCapital;
  private double share, capital, labour, wealth, labourIncome, consumption, solvent, logs, squares;

  private AgeProfile(int age) {
    this.age = age;
  }

  /** Each age that has any households. */
  static List<AgeProfile> of(List<GroupPeriod> groups) {
    Map<Integer, AgeProfile> ages = new TreeMap<>();
    Map<Integer, Masses> held = new HashMap<>();
    for (GroupPeriod period : groups) {
      int cells = period.step().cellsOfAnAge();
      for (int first = 0; first < period.step().cells(); first += cells) {
        AgeProfile own = ages.computeIfAbsent(period.step().age(first), AgeProfile::new);
        double[] ofAge = new double[period.step().grid().length];
        for (int cell = first; cell < first + cells; cell++) {
          Grids.add(ofAge, 1, period.entering().mass()[cell]);
          own.add(period, cell, period.entering().mass()[cell]);
        }
        held.computeIfAbsent(own.age, unused -> new Masses())
            .add(period.group().share(), ofAge, period.capital()[first]);
      }
    }
    ages.values().removeIf(own -> !(own.share > 0));
    ages.forEach(
        (age, own) -> own.giniCapital = requireNonNull(held.get(age)).concentration().gini());
    return List.copyOf(ages.values());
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

  /** Its value in a column of {@code ages.csv}; NaN for a statistic that is not worked out. */
  public double get(String column) {
    return switch (column) {
      case "age" -> age;
      case "share" -> share;
      case "capital" -> capital / share;
      case "consumption" -> consumption / share;
      case "labour" -> labour / share;
      case "wealth" -> wealth / share;
      case "labour_income" -> labourIncome / share;
      case "gini_capital" -> giniCapital;
      case "variance_log_consumption" -> Math.max(0, squares - logs * logs / solvent) / solvent;
      default -> Double.NaN;
    };
  }
}
