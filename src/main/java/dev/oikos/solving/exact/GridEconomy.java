package dev.oikos.solving.exact;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Model;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.Utility;
import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.GridPolicy;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.PriceGraph;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Problem;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** All the groups of a continuum on grids of one size, with the firm and the government. */
final class GridEconomy {
  /** The top of a grid, in multiples of the group's scale and of its highest pay. */
  private static final double TOP = 1000;

  /** How nearly each period of a path solves the condition for chosen hours. */
  private static final double HOURS = 1e-7;

  private final Continuum continuum;
  private final Regimes regimes;
  private final List<ForwardStep> steps;

  /** Each group's problem, with the first guess of its rules. */
  private final List<Problem> problems;

  GridEconomy(Continuum continuum, int points) {
    this.continuum = continuum;
    regimes = new Regimes(continuum.model());
    boolean ownStart = continuum.hasOwnStart();
    steps =
        continuum.groups().stream()
            .map(
                group ->
                    new ForwardStep(
                        group, grid(group, continuum.steady(), ownStart, points), ownStart))
            .toList();
    problems =
        steps.stream()
            .map(step -> Problem.of(step.group(), step.grid(), 1, continuum.steady().labour()))
            .toList();
  }

  private static double[] grid(Group group, SteadyState steady, boolean ownStart, int points) {
    double bestPay =
        steady.labour() * group.budget().pay(steady.prices(), group.highestProductivity());
    double richest =
        DoubleStream.of(group.standing().rows().capital())
            .max()
            .orElse(ownStart ? group.spec().initialCapital() : 0);
    double top = TOP * (group.scale() + bestPay) + 2 * Math.max(0, richest);
    return Grids.withTail(group.budget().leastCapital(), group.scale(), top, points);
  }

  Continuum continuum() {
    return continuum;
  }

  Model model() {
    return continuum.model();
  }

  List<ForwardStep> steps() {
    return steps;
  }

  List<Problem> problems() {
    return problems;
  }

  /** The form in which a group's utility is added up. */
  Utility utility(Group group) {
    return new Utility(group.spec().preferences(), continuum.steady().consumption());
  }

  /** Something of each group, by its position. */
  <T> List<T> each(IntFunction<T> ofGroup) {
    Progress.stopIfInterrupted();
    return IntStream.range(0, steps.size()).mapToObj(ofGroup).toList();
  }

  /** The prices that clear the markets for a supply. */
  PriceNode node(Supply supply, EventTime time) {
    return asking(
        () ->
            PriceNode.of(
                model().economy(),
                continuum.state(),
                continuum.level(),
                supply,
                regimes.rates(time),
                regimes.at(time),
                time));
  }

  /** The prices for a supply once the public debt is at rest. */
  PriceNode restingNode(Supply supply, EventTime time) {
    double level = regimes.at(time).technology() * continuum.level();
    return node(
        asking(
            () -> Treasury.withDebtAtRest(model().economy(), level, supply, regimes.rates(time))),
        time);
  }

  /** Does something that asks the firm, which may be a plug-in that fails. */
  private static <T> T asking(Supplier<T> firm) {
    try {
      return firm.get();
    } catch (RunFailedException e) {
      throw new Unsolvable(
          "its firm fails in the search: "
              + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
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
    return each(
            g ->
                problems
                    .get(g)
                    .with(periods.stream().map(plan -> plan.rules().get(g)).toList())
                    .solve(chain, HOURS))
        .stream()
        .reduce(0.0, Math::max);
  }

  /** The periods that count for the welfare of those who are alive in the first. */
  long horizon() {
    return continuum.groups().stream().mapToLong(GridEconomy::horizon).max().orElseThrow();
  }

  /** By then a member is dead, or gives a period under a ten-millionth of today's weight. */
  private static long horizon(Group group) {
    double discount = DoubleStream.of(group.members().discount).max().orElseThrow();
    return group.life().ends()
        ? group.life().ages()
        : (long) Math.ceil(Portable.log(1e-7) / Portable.log(discount));
  }

  /** How many numbers one period's rules of consumption have. */
  long points() {
    return steps.stream()
        .mapToLong(step -> (long) step.group().states() * step.grid().length)
        .sum();
  }

  /** Some distributions, with the hours that their households would have chosen under a plan. */
  List<Distribution> withHoursOf(PeriodPlan before, List<Distribution> distributions) {
    return each(
        g ->
            new Distribution(
                steps.get(g),
                distributions.get(g).mass(),
                steps.get(g).hoursAfter(before.rules().get(g))));
  }

  /** What some groups do in a period that goes by a plan. */
  List<GridPolicy> policies(List<Distribution> distributions, PeriodPlan plan) {
    return each(
        g ->
            GridPolicy.of(
                steps.get(g), plan.node(), plan.rules().get(g), distributions.get(g).hours(), 1));
  }

  /** Those who enter the next period. */
  List<Distribution> after(List<Distribution> distributions, List<GridPolicy> policies) {
    return each(
        g -> {
          Distribution next = policies.get(g).after(distributions.get(g));
          // Where nothing sets households apart, the lottery must not: nothing would undo it.
          return continuum.alike(next.step().group()) ? next.gathered() : next;
        });
  }

  List<Distribution> after(List<Distribution> distributions, PeriodPlan plan) {
    return after(distributions, policies(distributions, plan));
  }

  /**
   * Whether every household at the borrowing limit, in any state, could stay there for ever. The
   * retired can have saved for what they owe.
   *
   * @param worstPaid whether to judge a survey's worst paid, and not the λ that stands for a group
   */
  boolean carriesTheLimit(PriceNode node, boolean worstPaid) {
    for (Group group : continuum.groups()) {
      double lowest =
          DoubleStream.of(group.standing().rows().labourProductivity())
              .min()
              .orElse(group.standing().lambda());
      double least = group.budget().leastCapital();
      for (int state = 0; state < group.states() && !group.members().retired(state); state++) {
        double hours =
            group.choosesHours()
                ? group.budget().labourLimits().most()
                : group.members().labour[state];
        HouseholdArrays member = group.paid(node, state, least, hours);
        if (worstPaid && group.standing().lambda() > 0) {
          member.labourProductivity[0] *= lowest / group.standing().lambda();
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
