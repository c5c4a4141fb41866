package dev.oikos.solving.optimum;

import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Prices;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One group's problem under an {@link AggregateProcess}, solved by repeating a {@link BackwardStep}
 * at each of its nodes until the rules settle.
 */
final class Problem {
  private static final int POINTS = 130;
  private static final int MOST_ROUNDS = 20_000;
  private static final int MOST_ROUNDS_FOR_HOURS = 60;
  private static final double TOLERANCE = 2e-5;

  private final Group group;
  private final BackwardStep step;
  private final double[] savings;
  private Rule[][] rules;
  private Rule[][] updatedRules;
  private boolean converged;

  /**
   * Starts from a rough guess.
   *
   * @param savings the grid of next period's capital, k′
   * @param nodes the number of aggregate states
   */
  Problem(Group group, double[] savings, int nodes) {
    this.group = group;
    this.savings = savings;
    step = new BackwardStep(group, savings);
    rules = Stream.generate(step::guess).limit(nodes).toArray(Rule[][]::new);
    updatedRules = Stream.generate(step::guess).limit(nodes).toArray(Rule[][]::new);
  }

  /** Sets up the problem of households who are too small to move prices. */
  static Problem atGivenPrices(Group group, AggregateProcess around) {
    return new Problem(
        group,
        Grids.fromTheLimit(group.leastCapital(), group.scale(), 0.02, POINTS),
        around.nodes());
  }

  /** Returns a copy of the present solution, which later calls of {@link #solve} do not change. */
  Problem copy() {
    Problem copy = new Problem(group, savings, rules.length);
    Arrays.setAll(copy.rules, node -> Rule.copies(rules[node]));
    copy.converged = converged;
    return copy;
  }

  Group group() {
    return group;
  }

  List<Traits> traits() {
    return step.traits();
  }

  Choices choices() {
    return Choices.optimal(group, this::rule);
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
    return group.model().economy().budget().labourLimits().clip(labour);
  }

  /**
   * Iterates on the first-order conditions until the rules stop changing, starting from the last
   * solution. {@link #converged} then tells whether they did stop.
   */
  void solve(AggregateProcess around) {
    OwnStates states = group.ownStates();
    List<List<Branching>> outcomes = new ArrayList<>();
    for (int node = 0; node < around.nodes(); node++) {
      double technology = around.technology(node);
      outcomes.add(
          around.branches(node).stream()
              .map(b -> new Branching(this, around, b, states.chances(technology, b.technology())))
              .toList());
    }
    if (group.life() != null) {
      solveAgeByAge(outcomes);
      return;
    }
    // The error shrinks by a factor of about β in each round, so the error that remains is
    // about the last change divided by 1 − β.
    double largestDiscount = traits().stream().mapToDouble(Traits::discount).max().orElseThrow();
    double rounds = Math.min(MOST_ROUNDS, 200 + 40 / (1 - largestDiscount));
    converged = false;
    for (int round = 0; round < rounds && !converged; round++) {
      double change = 0;
      for (int node = 0; node < around.nodes(); node++) {
        change = Math.max(change, step.take(outcomes.get(node), rules[node], updatedRules[node]));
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

  /** Each age follows from the next, so only chosen hours need more than one step. */
  private void solveAgeByAge(List<List<Branching>> outcomes) {
    converged = true;
    for (int age = group.ages() - 1; age >= 0; age--) {
      for (int node = 0; node < rules.length; node++) {
        int rounds = group.model().economy().labourIsChosen() ? MOST_ROUNDS_FOR_HOURS : 1;
        double change = 1;
        for (int round = 0; round < rounds && change > TOLERANCE; round++) {
          change = step.take(outcomes.get(node), rules[node], rules[node], age);
        }
        converged &= rounds == 1 ? !Double.isNaN(change) : change <= TOLERANCE;
      }
    }
  }

  /** One branch of the aggregate process, after which the problem's present rules hold. */
  private record Branching(
      Problem problem,
      AggregateProcess around,
      AggregateProcess.Branch branch,
      double[][] ownChances)
      implements BackwardStep.NextPeriod {
    @Override
    public double chance() {
      return branch.chance();
    }

    @Override
    public List<Traits> traits() {
      return problem.traits();
    }

    @Override
    public double capitalFactor() {
      return 1;
    }

    @Override
    public Prices prices(double capital, double effectiveCapital, double effectiveLabour) {
      return around.prices(branch, capital, effectiveCapital, effectiveLabour);
    }

    @Override
    public double consumption(int state, double wealth) {
      return problem.consumption(branch.to(), state, wealth);
    }

    @Override
    public double propensity(int state, double wealth) {
      return 1;
    }

    @Override
    public double wageElasticity() {
      return around.householdMovesPrices() ? 0.5 : 0;
    }
  }
}
