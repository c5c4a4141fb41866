package dev.oikos.solving.exact;

import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.Utility;
import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.optimum.Lottery;
import dev.oikos.solving.optimum.Rule;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** All the groups of a continuum on grids of one size, with the firm and the government. */
final class GridEconomy {
  private final Continuum continuum;
  private final Regimes regimes;
  private final List<GroupGrid> groups;

  /** One period: its terms, and each group's rules. */
  record PeriodPlan(Terms terms, List<Rule[]> rules) {}

  GridEconomy(Continuum continuum, int points) {
    this.continuum = continuum;
    regimes = new Regimes(continuum.model());
    groups =
        IntStream.range(0, continuum.groups().size())
            .mapToObj(g -> new GroupGrid(continuum, g, points))
            .toList();
  }

  Continuum continuum() {
    return continuum;
  }

  Model model() {
    return continuum.model();
  }

  Regimes regimes() {
    return regimes;
  }

  List<GroupGrid> groups() {
    return groups;
  }

  /** The form in which a group's utility is added up. */
  Utility utility(int group) {
    return new Utility(groups.get(group).group().preferences(), continuum.steady().consumption());
  }

  /** Something of each group, by its position. */
  <T> List<T> each(IntFunction<T> ofGroup) {
    Progress.stopIfInterrupted();
    List<T> all = new ArrayList<>(groups.size());
    for (int g = 0; g < groups.size(); g++) {
      all.add(ofGroup.apply(g));
    }
    return all;
  }

  /** The prices that clear the markets for a supply. */
  Terms terms(Supply supply, EventTime time) {
    return terms(supply, time, false);
  }

  /** The same with the public debt at rest. */
  Terms restingTerms(Supply supply, EventTime time) {
    return terms(supply, time, true);
  }

  private Terms terms(Supply given, EventTime time, boolean resting) {
    double technology = regimes.at(time).technology() * continuum.technology();
    try {
      Supply supply =
          resting
              ? Treasury.withDebtAtRest(model().economy(), technology, given, regimes.rates(time))
              : given;
      return new Terms(
          supply, Prices.of(model().economy(), technology, supply, regimes.rates(time)), time);
    } catch (RunFailedException e) {
      throw new Unsolvable(
          "its firm fails in the search: "
              + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
  }

  Supply supply(List<Entrants> entrants, EventTime time) {

    Supply sum = Supply.NONE;
    for (int g = 0; g < groups.size(); g++) {
      GroupGrid grid = groups.get(g);
      sum = sum.plus(grid.group().share(), grid.supply(entrants.get(g), time, regimes.rates(time)));
    }
    return sum;
  }

  /**
   * Rewrites each group's rules of a period, given the plan of the period after it.
   *
   * @return the largest {@linkplain GroupGrid#stepBack change} that was left
   */
  double stepBack(PeriodPlan next, List<Rule[]> rules) {
    double change = 0;
    for (int g = 0; g < groups.size(); g++) {
      change =
          Math.max(change, groups.get(g).stepBack(next.terms, next.rules.get(g), rules.get(g)));
    }
    return change;
  }

  /** The periods that count for the welfare of those who are alive in the first. */
  long horizon() {
    return groups.stream().mapToLong(grid -> grid.group().horizon()).max().orElseThrow();
  }

  /** How many numbers one period's rules of consumption have. */
  long points() {
    return groups.stream()
        .mapToLong(grid -> (long) grid.moves().states() * grid.grid().length)
        .sum();
  }

  /** Those who enter the period after one that went by a plan. */
  List<Entrants> after(List<Entrants> entrants, PeriodPlan plan) {
    return after(
        entrants,
        plan,
        each(g -> groups.get(g).turn(entrants.get(g).hours(), plan.terms, plan.rules.get(g))));
  }

  /** The same, where that period's turns are already known. */
  List<Entrants> after(List<Entrants> entrants, PeriodPlan plan, List<GroupGrid.Turn> turns) {
    return each(
        g -> {
          GroupGrid grid = groups.get(g);
          double[][] mass =
              grid.moved(entrants.get(g).mass(), turns.get(g), CellMoves.Followed.PLACES);
          // Where nothing sets households apart, the lottery must not: nothing would undo it.
          return new Entrants(
              continuum.alike(g) ? Lottery.gathered(grid.grid(), mass) : mass,
              grid.hoursAfter(plan.rules.get(g)));
        });
  }

  /** Those of a supply's {@link Supply#numbers} that a search must find. */
  double[] unknowns(Supply supply) {
    return supply.numbers(MarketSum.priced(model()));
  }

  /** A typical size for each of the {@link #unknowns}, by which errors in them count. */
  double[] sizes(Supply typical) {
    double capital = Math.max(Math.abs(typical.capital()), 1e-9 * typical.effectiveCapital());
    return MarketSum.priced(model()).stream()
        .mapToDouble(
            sum ->
                switch (sum.unit()) {
                  case CAPITAL ->
                      sum.equals(MarketSum.EFFECTIVE_CAPITAL)
                          ? typical.effectiveCapital()
                          : capital;
                  case LABOUR -> typical.effectiveLabour();
                  case TAXED_LABOUR -> typical.get(MarketSum.TAXED_LABOUR);
                  case HOUSEHOLDS -> 1;
                })
        .toArray();
  }
}
