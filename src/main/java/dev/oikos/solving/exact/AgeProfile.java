package dev.oikos.solving.exact;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Prices;
import dev.oikos.economy.measures.AgeMeans;
import dev.oikos.solving.optimum.Traits;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up the households of one age, over all groups, in one period of an exact solution. */
final class AgeProfile {
  private final Masses held;
  private double share, capital, labour, wealth, labourIncome, consumption, solvent, logs, squares;

  private AgeProfile(int points) {
    held = new Masses(points);
  }

  /** Each age that has any households; none if they do not age. */
  static List<AgeMeans> of(GridEconomy economy, List<Entrants> entrants, SolvedPeriod period) {
    if (!economy.model().hasLife()) {
      return List.of();
    }
    Map<Integer, AgeProfile> ages = new TreeMap<>();
    for (int g = 0; g < entrants.size(); g++) {
      GroupGrid grid = economy.groups().get(g);
      GroupGrid.Turn turn = period.turns().get(g);
      double[][] byAge = grid.byAge(entrants.get(g).mass());
      int perAge = grid.moves().cellsOfAnAge();
      for (int cell = 0; cell < grid.cells(); cell++) {
        AgeProfile own =
            ages.computeIfAbsent(
                turn.traits().get(grid.state(cell)).age(),
                age -> new AgeProfile(entrants.size() * grid.grid().length));
        if (cell % perAge == 0) {
          own.held.add(
              grid.group().share(),
              new double[][] {byAge[cell / perAge]},
              new double[][] {turn.capital()[cell]});
        }
        own.add(grid, entrants.get(g), turn, cell, period.plan().terms().prices());
      }
    }
    return ages.entrySet().stream()
        .filter(each -> each.getValue().share > 0)
        .map(each -> each.getValue().means(each.getKey()))
        .toList();
  }

  private void add(
      GroupGrid grid, Entrants entrants, GroupGrid.Turn turn, int cell, Prices prices) {
    Budget budget = grid.group().model().economy().budget();
    Traits own = turn.traits().get(grid.state(cell));
    double[] mass = entrants.mass()[cell];
    for (int j = 0; j < mass.length; j++) {
      if (mass[j] > 1e-16) {
        double weight = grid.group().share() * mass[j];
        double consumed = turn.consumption()[cell][j];
        share += weight;
        capital += weight * turn.capital()[cell][j];
        labour += weight * entrants.hours()[cell][j];
        wealth += weight * turn.wealth()[cell][j];
        labourIncome += weight * own.labourIncome(budget, prices, entrants.hours()[cell][j]);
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
