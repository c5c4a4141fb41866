package dev.oikos.check.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One group's problem, solved by endogenous grid points (Carroll, 2006). For each amount that a
 * household might save, the first-order conditions give its next hours and the consumption, and so
 * the wealth, at which it would. That is repeated until it settles. Nothing here is learned.
 */
final class Problem {
  private static final int POINTS = 130;
  private static final int MOST_ROUNDS = 20_000;
  private static final double TOLERANCE = 2e-5;

  private final Group group;
  private final Budget budget;
  private final Preferences preferences;
  private final boolean labourIsChosen;
  private final OwnStates states;
  private final List<Traits> traits;
  private final double[] savings;
  private Rule[][] rules;
  private Rule[][] updatedRules;
  private boolean converged;

  // Scratch space, by next individual state and by point of the savings grid: the terms of
  // the Euler equation and of the condition for labour, and how fast the latter falls as
  // hours rise.
  private final double[][] savingCondition;
  private final double[][] labourCondition;
  private final double[][] labourSlope;

  /**
   * Starts from a rough guess. The guess does not use the learned policy, so that the solution is
   * an independent check on it.
   *
   * @param savings the grid of next period's capital, k′
   * @param nodes the number of aggregate states
   */
  Problem(Group group, double[] savings, int nodes) {
    this.group = group;
    this.savings = savings;
    budget = group.model().economy().budget();
    labourIsChosen = group.model().economy().labourIsChosen();
    preferences = group.preferences();
    states = group.ownStates();
    traits = group.traits();
    rules = initialGuess(nodes);
    updatedRules = initialGuess(nodes);
    savingCondition = new double[states.count()][savings.length];
    labourCondition = new double[states.count()][savings.length];
    labourSlope = new double[states.count()][savings.length];
  }

  /** Sets up the problem of households who are too small to move prices. */
  static Problem atGivenPrices(Group group, AggregateProcess around) {
    return new Problem(
        group,
        Grids.fromTheLimit(group.leastCapital(), group.scale(), 0.02, POINTS),
        around.nodes());
  }

  private Rule[][] initialGuess(int nodes) {
    Rule[][] all = new Rule[nodes][states.count()];
    for (Rule[] node : all) {
      for (int state = 0; state < node.length; state++) {
        Rule rule = new Rule(savings.length, budget);
        double share = 1 - traits.get(state).discount();
        Arrays.setAll(
            rule.consumption, j -> share * (budget.resources(savings[j]) + group.scale()));
        Arrays.setAll(rule.wealth, j -> savings[j] + rule.consumption[j]);
        Arrays.fill(rule.labour, 0.3);
        node[state] = rule;
      }
    }
    return all;
  }

  /** Returns a copy of the present solution, which later calls of {@link #solve} do not change. */
  Problem copy() {
    Problem copy = new Problem(group, savings, rules.length);
    for (int node = 0; node < rules.length; node++) {
      for (int state = 0; state < states.count(); state++) {
        copy.rules[node][state].copyFrom(rules[node][state]);
      }
    }
    copy.converged = converged;
    return copy;
  }

  Group group() {
    return group;
  }

  List<Traits> traits() {
    return traits;
  }

  Rule rule(int node, int state) {
    return rules[node][state];
  }

  boolean converged() {
    return converged;
  }

  /** Returns the hours that a household chooses for next period when it saves a given amount. */
  double labourWith(int node, int state, double saved) {
    Interpolation at =
        Interpolation.linear(
            savings, Portable.clamp(saved, savings[0], savings[savings.length - 1]));
    double labour = 0;
    for (int i = 0; i < at.nodes().length; i++) {
      labour += at.weights()[i] * rules[node][state].labour[at.nodes()[i]];
    }
    return labour;
  }

  double consumption(Interpolation place, int state, double wealth) {
    double consumption = 0;
    for (int i = 0; i < place.nodes().length; i++) {
      consumption += place.weights()[i] * rules[place.nodes()[i]][state].consumptionAt(wealth);
    }
    return Math.max(0, consumption);
  }

  double labour(Interpolation place, int state, double wealth) {
    double labour = 0;
    for (int i = 0; i < place.nodes().length; i++) {
      labour += place.weights()[i] * rules[place.nodes()[i]][state].labourAt(wealth);
    }
    return budget.labourLimits().clip(labour);
  }

  /**
   * Iterates on the first-order conditions until the rules stop changing, starting from the last
   * solution. {@link #converged} then tells whether they did stop.
   */
  void solve(AggregateProcess around) {
    List<List<double[][]>> chances =
        IntStream.range(0, around.nodes())
            .mapToObj(
                node ->
                    around.branches(node).stream()
                        .map(b -> states.chances(around.technology(node), b.technology()))
                        .toList())
            .toList();
    // The error shrinks by a factor of about β in each round, so the error that remains is
    // about the last change divided by 1 − β.
    double largestDiscount = traits.stream().mapToDouble(Traits::discount).max().orElseThrow();
    double rounds = Math.min(MOST_ROUNDS, 200 + 40 / (1 - largestDiscount));
    converged = false;
    for (int round = 0; round < rounds && !converged; round++) {
      double change = 0;
      for (int node = 0; node < around.nodes(); node++) {
        change = Math.max(change, stepBack(around, node, chances.get(node)));
      }
      Rule[][] latest = updatedRules;
      updatedRules = rules;
      rules = latest;
      if (Double.isNaN(change)) {
        return;
      }
      converged = change < TOLERANCE * (1 - largestDiscount);
    }
  }

  /**
   * Takes one step of backward iteration at a node: it finds today's rules, given that the present
   * ones hold tomorrow. Returns the largest change in consumption (relative) or in hours.
   */
  private double stepBack(AggregateProcess around, int node, List<double[][]> chances) {
    int count = states.count();
    int points = savings.length;
    double[][] expectedSaving = new double[count][points];
    double[][] expectedLabour = new double[labourIsChosen ? count : 0][points];
    double[][] expectedSlope = new double[labourIsChosen ? count : 0][points];
    for (int b = 0; b < chances.size(); b++) {
      AggregateProcess.Branch branch = around.branches(node).get(b);
      for (int next = 0; next < count; next++) {
        // Next period's conditions depend on today's state only through the hours chosen today.
        // So where hours are given, one evaluation serves all of today's states.
        boolean evaluated = false;
        for (int state = 0; state < count; state++) {
          double chance = branch.chance() * chances.get(b)[state][next];
          if (chance > 0) {
            if (labourIsChosen || !evaluated) {
              evaluateConditions(around, branch, next, rules[node][state].labour);
              evaluated = true;
            }
            add(expectedSaving[state], chance, savingCondition[next]);
            if (labourIsChosen) {
              add(expectedLabour[state], chance, labourCondition[next]);
              add(expectedSlope[state], chance, labourSlope[next]);
            }
          }
        }
      }
    }
    double change = 0;
    for (int state = 0; state < count; state++) {
      change = Math.max(change, updateConsumption(node, state, expectedSaving[state]));
      if (labourIsChosen) {
        change =
            Math.max(
                change, updateLabour(node, state, expectedLabour[state], expectedSlope[state]));
      }
    }
    return change;
  }

  private static void add(double[] sums, double weight, double[] terms) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += weight * terms[j];
    }
  }

  /**
   * Evaluates the first-order conditions at each point of the savings grid, for one outcome of
   * technology and one next individual state. The Euler term is found as if β were one and today's
   * consumption were the group's scale; {@link #updateConsumption} corrects for both.
   */
  private void evaluateConditions(
      AggregateProcess around, AggregateProcess.Branch branch, int next, double[] hours) {
    Traits own = traits.get(next);
    double aversion = preferences.riskAversion();
    for (int j = 0; j < savings.length; j++) {
      double labour = labourIsChosen ? hours[j] : own.labour();
      Prices prices =
          around.prices(branch, savings[j], own.kappa() * savings[j], own.lambda() * labour);
      double wealth = budget.wealth(prices, savings[j], labour, own.kappa(), own.lambda());
      double consumption = consumption(branch.to(), next, wealth);
      double grossReturn = budget.marginalReturn(prices, own.kappa());
      savingCondition[next][j] =
          consumption > 0
              ? FirstOrderConditions.saving(1, aversion, grossReturn, group.scale(), consumption)
              : Double.POSITIVE_INFINITY;
      if (labourIsChosen) {
        double pay = budget.marginalPay(prices, labour, own.lambda());
        double positiveConsumption = Math.max(consumption, 1e-9 * group.scale());
        labourCondition[next][j] =
            FirstOrderConditions.working(
                preferences.leisureWeight(), aversion, pay, positiveConsumption, labour);
        // This is how fast the log of the condition falls as hours rise, if all the extra pay is
        // consumed. It errs on the steep side, since too flat a slope makes Newton's step
        // overshoot.

        double slope =
            1 / (1 - labour)
                + aversion * pay / positiveConsumption
                + (around.householdMovesPrices() ? 0.5 / labour : 0);
        labourSlope[next][j] = labourCondition[next][j] * slope;
      }
    }
  }

  /**
   * Inverts the Euler equation to find the consumption, and so the wealth, that goes with each
   * saving. Returns the largest relative change.
   */
  private double updateConsumption(int node, int state, double[] expected) {
    Rule old = rules[node][state];
    Rule rule = updatedRules[node][state];
    double discount = traits.get(state).discount();
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double wanted =
          FirstOrderConditions.wantedConsumption(
              discount * expected[j], preferences.riskAversion());
      double consumption = group.scale() * Math.min(wanted, 1e9);
      rule.consumption[j] = consumption;
      rule.wealth[j] = savings[j] + consumption;
      change =
          Math.max(
              change,
              Math.abs(consumption - old.consumption[j]) / (consumption + 1e-9 * group.scale()));
    }
    return change;
  }

  /**
   * Takes one Newton step towards the hours at which the condition for labour holds, and returns
   * the largest change.
   */
  private double updateLabour(int node, int state, double[] expected, double[] slope) {
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double old = rules[node][state].labour[j];
      double step = expected[j] > 0 ? Portable.log(expected[j]) * expected[j] / slope[j] : -1;
      double labour =
          budget.labourLimits().clip(old + Portable.clamp(step, -old / 2, (1 - old) / 2));
      updatedRules[node][state].labour[j] = labour;
      change = Math.max(change, Math.abs(labour - old));
    }
    return change;
  }
}
