package dev.oikos.solving.exact;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Model;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Treasury;
import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.PriceGraph;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Problem;
import dev.oikos.solving.grid.Rule;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * All the groups of a continuum on grids of one size, with the firm and the government.
 *
 * @param problems each group's, with the first guess of its rules
 */
record GridEconomy(
    Continuum continuum, Regimes regimes, List<ForwardStep> steps, List<Problem> problems) {
  /** The points of a grid whose answers are only guesses for a finer one. */
  static final int COARSE = 60;

  /** The top of a grid, in multiples of the group's scale and of its highest pay. */
  private static final double TOP = 1000;

  /** How nearly each period of a path solves the condition for chosen hours. */
  private static final double HOURS = 1e-7;

  static GridEconomy of(Continuum continuum, int points) {
    SteadyState steady = continuum.steady();
    boolean ownStart = continuum.hasOwnStart();
    List<ForwardStep> steps = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Group group : continuum.groups()) {
      double bestPay =
          steady.labour() * group.budget().pay(steady.prices(), group.highestProductivity());
      double richest =
          DoubleStream.of(group.standing().rows().capital())
              .max()
              .orElse(ownStart ? group.spec().initialCapital() : 0);
      double top = TOP * (group.scale() + bestPay) + 2 * Math.max(0, richest);
      double[] grid = Grids.withTail(group.budget().leastCapital(), group.scale(), top, points);
      steps.add(new ForwardStep(group, grid, ownStart));
      problems.add(Problem.of(group, grid, 1, steady.labour()));
    }
    return new GridEconomy(continuum, new Regimes(continuum.model()), steps, problems);
  }

  Model model() {
    return continuum.model();
  }

  int pointsOfAGrid() {
    return steps.get(0).grid().length;
  }

  boolean isCoarse() {
    return pointsOfAGrid() == COARSE;
  }

  /** Something of each group, by its position. */
  <T> List<T> each(IntFunction<T> ofGroup) {
    Progress.stopIfInterrupted();
    return IntStream.range(0, steps.size()).mapToObj(ofGroup).toList();
  }

  /** The prices that clear the markets for a supply. */
  PriceNode node(Supply supply, EventTime time) {
    PriceNode.Regime regime = PriceNode.Regime.of(model(), regimes, time);
    return asking(() -> regime.node(continuum.state(), continuum.level(), supply));
  }

  /** The prices for a supply once the public debt is at rest. */
  PriceNode restingNode(Supply supply, EventTime time) {
    double level = regimes.at(time).technology() * continuum.level();
    Rates rates = regimes.rates(time);
    return node(
        asking(() -> Treasury.withDebtAtRest(model().economy(), level, supply, rates)), time);
  }

  /** Does something that asks the firm, which may be a plug-in that fails. */
  private static <T> T asking(Supplier<T> firm) {
    try {
      return firm.get();
    } catch (RunFailedException e) {
      String why = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
      throw new Unsolvable("its firm fails in the search: " + why);
    }
  }

  Supply supply(List<Distribution> distributions, EventTime time) {
    return Distribution.supply(distributions, time, regimes.rates(time));
  }

  /**
   * Rewrites the rules of some periods in a row, backwards from those of the last.
   *
   * @return how far off any chosen hours still are; NaN if the rules are not numbers
   */
  double solveBackwards(List<PeriodPlan> periods) {
    PriceGraph chain = PriceGraph.chain(periods.stream().map(PeriodPlan::node).toList());
    double off = 0;
    for (int g = 0; g < problems.size(); g++) {
      List<Rule[]> rules = new ArrayList<>();
      for (PeriodPlan plan : periods) {
        rules.add(plan.rules().get(g));
      }
      off = Math.max(off, problems.get(g).with(rules).solve(chain, HOURS));
    }
    return off;
  }

  /**
   * The periods that count for the welfare of those who are alive in the first. By then each is
   * dead, or gives a period under a ten-millionth of today's weight.
   */
  long horizon() {
    double most = 0;
    for (Group group : continuum.groups()) {
      double discount = DoubleStream.of(group.members().discount).max().orElseThrow();
      double patient = Math.ceil(Portable.log(1e-7) / Portable.log(discount));
      most = Math.max(most, group.life().ends() ? group.life().ages() : patient);
    }
    return (long) most;
  }

  /** How many numbers one period's rules of consumption have. */
  long points() {
    return (long) pointsOfAGrid() * continuum.groups().stream().mapToInt(Group::states).sum();
  }

  /**
   * Whether every household at the borrowing limit, in any state, could stay there for ever. The
   * retired can have saved for what they owe.
   *
   * @param worstPaid whether to judge a survey's worst paid, and not the λ that stands for a group
   */
  boolean carriesTheLimit(PriceNode node, boolean worstPaid) {
    for (Group group : continuum.groups()) {
      double lambda = group.standing().lambda();
      double lowest =
          DoubleStream.of(group.standing().rows().labourProductivity()).min().orElse(lambda);
      double least = group.budget().leastCapital();
      double most = group.budget().labourLimits().most();
      for (int state = 0; state < group.states() && !group.members().retired(state); state++) {
        double hours = group.choosesHours() ? most : group.members().labour[state];
        HouseholdArrays member = group.paid(node, state, least, hours);
        if (worstPaid && lambda > 0) {
          member.labourProductivity[0] *= lowest / lambda;
          member.receiveIncome();
        }
        if (member.wealth[0] < least) {
          return false;
        }
      }
    }
    return true;
  }
}
