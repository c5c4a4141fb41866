package dev.oikos.solving.grid;

import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of the method of endogenous grid points (Carroll, 2006), for one group. For each amount
 * that a household might save, the first-order conditions give its next hours and the consumption,
 * and so the wealth, at which it would. The budget is only ever evaluated at the grid's capital, so
 * it may have any shape.
 */
final class BackwardStep {
  /** About the elasticity with which a lone household's wage falls as it works more. */
  private static final double OWN_WAGE_ELASTICITY = 0.5;

  private final Group group;
  private final double aversion;
  private final double[] savings;

  /** The ratios of one outcome, and then their expectations in each of today's own states. */
  private final Ratios outcome;

  private final Ratios[] expected;

  /**
   * By point of the grid: the ratios of the Euler equation and of the condition for hours, and how
   * fast the latter falls as hours rise.
   */
  private record Ratios(double[] saving, double[] working, double[] slope) {
    Ratios(int points, int pointsOfHours) {
      this(new double[points], new double[pointsOfHours], new double[pointsOfHours]);
    }

    void clear() {
      Arrays.fill(saving, 0);
      Arrays.fill(working, 0);
      Arrays.fill(slope, 0);
    }

    void add(double chance, Ratios other) {
      Grids.add(saving, chance, other.saving);
      Grids.add(working, chance, other.working);
      Grids.add(slope, chance, other.slope);
    }
  }

  /**
   * Prepares the steps of a group.
   *
   * @param savings the grid of next period's capital, k′
   */
  BackwardStep(Group group, double[] savings) {
    this.group = group;
    this.savings = savings;
    aversion = group.spec().preferences().riskAversion();
    Supplier<Ratios> blank =
        () -> new Ratios(savings.length, group.choosesHours() ? savings.length : 0);
    outcome = blank.get();
    expected = Stream.generate(blank).limit(group.shocks()).toArray(Ratios[]::new);
  }

  /**
   * A rough rule for each individual state. It does not use the learned policy, so that the
   * solution is an independent check on that.
   */
  Rule[] guess(double hours) {
    Rule[] rules = new Rule[group.states()];
    for (int state = 0; state < rules.length; state++) {
      double share = Math.max(1e-9, 1 - group.members().effectiveDiscount(state));
      double[] consumption = new double[savings.length];
      Arrays.setAll(
          consumption, j -> share * (group.budget().resources(savings[j]) + group.scale()));
      rules[state] =
          new Rule(savings, consumption, new double[outcome.working.length], group.budget());
      Arrays.fill(rules[state].hours, group.worksOn(state) ? hours : 0);
    }
    return rules;
  }

  /**
   * Rewrites a problem's rules of one age at one node, from those that can follow. Chosen hours get
   * one step of Newton's method.
   *
   * @return the largest change, in consumption (relative) or in hours; NaN if any part of a rule is
   */
  double take(Problem problem, PriceGraph graph, int node, int age) {
    Progress.stopIfInterrupted();
    Rule[] rules = problem.rules(node);
    int first = age * group.shocks();
    boolean choosesHours = group.choosesHours() && group.worksOn(first);
    for (Ratios each : expected) {
      each.clear();
    }
    for (PriceGraph.Branch branch : graph.branches().apply(node)) {
      double[] capital = group.scaled(savings, branch.next().time());
      double[][] chances =
          group.chances(graph.nodes().get(node).technology(), branch.next().technology());
      for (int to = 0; to < chances.length && group.members().survival(first) > 0; to++) {
        // Next period's conditions depend on today's state only through the hours chosen today. So
        // where hours are given, one evaluation serves all of today's states.
        boolean evaluated = false;
        for (int from = 0; from < chances.length; from++) {
          if (branch.chance() * chances[from][to] > 0) {
            if (choosesHours || !evaluated) {
              double[] hours = choosesHours ? rules[first + from].hours : Group.GIVEN_HOURS;
              evaluate(problem, branch, first + group.ageing() + to, capital, hours);
              evaluated = true;
            }
            expected[from].add(branch.chance() * chances[from][to], outcome);
          }
        }
      }
    }
    double change = 0;
    for (int own = 0; own < expected.length; own++) {
      Rule rule = rules[first + own];
      double discount = group.members().effectiveDiscount(first + own);
      change = Math.max(change, updateConsumption(rule, expected[own], discount));
      change = Math.max(change, choosesHours ? updateHours(rule, expected[own]) : 0);
    }
    return change;
  }

  /**
   * Evaluates the first-order conditions at each point of the grid, for one branch and one next
   * individual state. The Euler ratio is found as if β were one and today's consumption were the
   * group's scale; {@link #updateConsumption} corrects for both.
   */
  private void evaluate(
      Problem problem, PriceGraph.Branch branch, int state, double[] capital, double[] hours) {
    HouseholdArrays next = group.paid(branch.next(), state, capital, hours);
    int[] nodes = branch.place().nodes();
    Rule only = nodes.length == 1 ? problem.rules(nodes[0])[state] : null;
    if (only != null) {
      only.consumptionAt(next.wealth, next.consumption, savings.length);
    }
    for (int j = 0; only == null && j < savings.length; j++) {
      next.consumption[j] = problem.consumption(branch.place(), state, next.wealth[j]);
    }
    evaluateSaving(next);
    if (hours.length > 0) {
      evaluateHours(next, only, branch.next());
    }
  }

  private void evaluateSaving(HouseholdArrays next) {
    double[] ratios = outcome.saving;
    double today = group.scale();
    for (int j = 0; j < ratios.length; j++) {
      ratios[j] =
          next.consumption[j] <= 0
              ? Double.POSITIVE_INFINITY
              : FirstOrderConditions.saving(1, today, next, j);
    }
  }

  /** Takes the rule that they follow, or null if that lies between nodes. */
  private void evaluateHours(HouseholdArrays next, @Nullable Rule rule, PriceNode node) {
    double ofPay = (node.alone() ? OWN_WAGE_ELASTICITY : 0) + node.prices().rates().progressivity();
    for (int j = 0; j < savings.length; j++) {
      // Too high a propensity only slows Newton's method down, so between nodes 1 will do.
      double propensity =
          rule == null ? 1 : rule.propensityBelow(next.wealth[j], next.consumption[j]);
      next.consumption[j] = Math.max(next.consumption[j], 1e-9 * group.scale());
      outcome.working[j] = FirstOrderConditions.working(next, j);
      // These add up to about how fast the log of that ratio falls as hours rise.
      double ofConsumption = aversion * next.marginalPay(j) * propensity / next.consumption[j];
      outcome.slope[j] =
          outcome.working[j] * (1 / (1 - next.labour[j]) + ofConsumption + ofPay / next.labour[j]);
    }
  }

  /** Inverts the Euler equation, and returns the largest relative change. */
  private double updateConsumption(Rule rule, Ratios ratios, double discount) {
    double scale = group.scale();
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double wanted = FirstOrderConditions.wantedConsumption(discount * ratios.saving[j], aversion);
      double consumption = scale * (wanted > 1e9 ? 1e9 : wanted);
      double moved = Math.abs(consumption - rule.consumption[j]);
      // Few points set a new record, so this saves most of the divisions.
      if (!(moved <= change * consumption)) {
        change = Math.max(change, moved / (consumption + 1e-9 * scale));
      }
      rule.consumption[j] = consumption;
    }
    return change;
  }

  /** Takes one Newton step towards the hours that meet their condition, and returns the longest. */
  private double updateHours(Rule rule, Ratios ratios) {
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double old = rule.hours[j];
      double ratio = ratios.working[j];
      double step = ratio <= 0 ? -1 : Portable.log(ratio) * ratio / ratios.slope[j];
      rule.hours[j] =
          group.budget().labourLimits().clip(old + Portable.clamp(step, -old / 2, (1 - old) / 2));
      change = Math.max(change, Math.abs(rule.hours[j] - old));
    }
    return change;
  }
}
