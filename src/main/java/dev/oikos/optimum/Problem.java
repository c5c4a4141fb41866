package dev.oikos.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.numeric.Portable;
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
  private final Preferences tastes;
  private final boolean chosen;
  private final OwnStates states;
  private final List<Traits> traits;
  private final double[] savings;
  private Rule[][] rules;
  private Rule[][] spare;
  private boolean settled;

  // For each next own state and each saving: the two conditions, and the slope of labour's.
  private final double[][] saving;
  private final double[][] working;
  private final double[][] steepness;

  /**
   * Starts from a guess that owes nothing to the policy.
   *
   * @param savings the grid of k′
   */
  Problem(Group group, double[] savings, int nodes) {
    this.group = group;
    this.savings = savings;
    budget = group.model().economy().budget();
    chosen = group.model().economy().labourIsChosen();
    tastes = group.preferences();
    states = group.ownStates();
    traits = group.traits();
    rules = guess(nodes);
    spare = guess(nodes);
    saving = new double[states.count()][savings.length];
    working = new double[states.count()][savings.length];
    steepness = new double[states.count()][savings.length];
  }

  /** For households who take prices as given. */
  static Problem atGivenPrices(Group group, Surroundings around) {
    return new Problem(
        group,
        Grids.fromTheLimit(group.leastCapital(), group.scale(), 0.02, POINTS),
        around.nodes());
  }

  private Rule[][] guess(int nodes) {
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

  /** The solution as it is now, which another call of {@link #solve} leaves alone. */
  Problem copy() {
    Problem copy = new Problem(group, savings, rules.length);
    for (int node = 0; node < rules.length; node++) {
      for (int state = 0; state < states.count(); state++) {
        copy.rules[node][state].take(rules[node][state]);
      }
    }
    copy.settled = settled;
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

  boolean settled() {
    return settled;
  }

  /** The hours that go with a saving. */
  double labourWith(int node, int state, double saved) {
    Blend at =
        Blend.linear(savings, Portable.clamp(saved, savings[0], savings[savings.length - 1]));
    double labour = 0;
    for (int i = 0; i < at.nodes().length; i++) {
      labour += at.weights()[i] * rules[node][state].labour[at.nodes()[i]];
    }
    return labour;
  }

  double consumption(Blend place, int state, double wealth) {
    double consumption = 0;
    for (int i = 0; i < place.nodes().length; i++) {
      consumption += place.weights()[i] * rules[place.nodes()[i]][state].consumptionAt(wealth);
    }
    return Math.max(0, consumption);
  }

  double labour(Blend place, int state, double wealth) {
    double labour = 0;
    for (int i = 0; i < place.nodes().length; i++) {
      labour += place.weights()[i] * rules[place.nodes()[i]][state].labourAt(wealth);
    }
    return budget.labourLimits().clip(labour);
  }

  /** Solves it in some surroundings, going on from the last solution. */
  void solve(Surroundings around) {
    List<List<double[][]>> chances =
        IntStream.range(0, around.nodes())
            .mapToObj(
                node ->
                    around.branches(node).stream()
                        .map(b -> states.chances(around.technology(node), b.technology()))
                        .toList())
            .toList();
    // An error shrinks by about β a round, so what is left is the last change over 1 − β.
    double patience = traits.stream().mapToDouble(Traits::discount).max().orElseThrow();
    double rounds = Math.min(MOST_ROUNDS, 200 + 40 / (1 - patience));
    settled = false;
    for (int round = 0; round < rounds && !settled; round++) {
      double change = 0;
      for (int node = 0; node < around.nodes(); node++) {
        change = Math.max(change, stepBack(around, node, chances.get(node)));
      }
      Rule[][] latest = spare;
      spare = rules;
      rules = latest;
      if (Double.isNaN(change)) {
        return;
      }
      settled = change < TOLERANCE * (1 - patience);
    }
  }

  /** Writes one node's rules for a period earlier, and returns the largest relative change. */
  private double stepBack(Surroundings around, int node, List<double[][]> chances) {
    int count = states.count();
    int points = savings.length;
    double[][] saves = new double[count][points];
    double[][] works = new double[chosen ? count : 0][points];
    double[][] slopes = new double[chosen ? count : 0][points];
    for (int b = 0; b < chances.size(); b++) {
      Surroundings.Branch branch = around.branches(node).get(b);
      for (int next = 0; next < count; next++) {
        // What follows a saving depends on today's state only through the hours chosen with it.
        boolean known = false;
        for (int state = 0; state < count; state++) {
          double chance = branch.chance() * chances.get(b)[state][next];
          if (chance > 0) {
            if (chosen || !known) {
              lookAhead(around, branch, next, rules[node][state].labour);
              known = true;
            }
            add(saves[state], chance, saving[next]);
            if (chosen) {
              add(works[state], chance, working[next]);
              add(slopes[state], chance, steepness[next]);
            }
          }
        }
      }
    }
    double change = 0;
    for (int state = 0; state < count; state++) {
      change = Math.max(change, consume(node, state, saves[state]));
      if (chosen) {
        change = Math.max(change, work(node, state, works[state], slopes[state]));
      }
    }
    return change;
  }

  private static void add(double[] sums, double weight, double[] terms) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += weight * terms[j];
    }
  }

  /** The conditions after each saving in one outcome, for β of one and consumption of the scale. */
  private void lookAhead(
      Surroundings around, Surroundings.Branch branch, int next, double[] hours) {
    Traits own = traits.get(next);
    double aversion = tastes.riskAversion();
    for (int j = 0; j < savings.length; j++) {
      double labour = chosen ? hours[j] : own.labour();
      Prices prices =
          around.prices(branch, savings[j], own.kappa() * savings[j], own.lambda() * labour);
      double wealth = budget.wealth(prices, savings[j], labour, own.kappa(), own.lambda());
      double consumption = consumption(branch.to(), next, wealth);
      double gross = budget.marginalReturn(prices, own.kappa());
      saving[next][j] =
          consumption > 0
              ? FirstOrderConditions.saving(1, aversion, gross, group.scale(), consumption)
              : Double.POSITIVE_INFINITY;
      if (chosen) {
        double pay = budget.marginalPay(prices, labour, own.lambda());
        double some = Math.max(consumption, 1e-9 * group.scale());
        working[next][j] =
            FirstOrderConditions.working(tastes.leisureWeight(), aversion, pay, some, labour);
        // How fast its log can fall with the hours, if all the pay is spent. Less would overshoot.

        double falls =
            1 / (1 - labour) + aversion * pay / some + (around.ownsTheFirm() ? 0.5 / labour : 0);
        steepness[next][j] = working[next][j] * falls;
      }
    }
  }

  private double consume(int node, int state, double[] expected) {
    Rule old = rules[node][state];
    Rule rule = spare[node][state];
    double discount = traits.get(state).discount();
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double wanted =
          FirstOrderConditions.wantedConsumption(discount * expected[j], tastes.riskAversion());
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

  /** One Newton step towards the hours at which their condition holds. */
  private double work(int node, int state, double[] expected, double[] falls) {
    double change = 0;
    for (int j = 0; j < savings.length; j++) {
      double old = rules[node][state].labour[j];
      double step = expected[j] > 0 ? Portable.log(expected[j]) * expected[j] / falls[j] : -1;
      double labour =
          budget.labourLimits().clip(old + Portable.clamp(step, -old / 2, (1 - old) / 2));
      spare[node][state].labour[j] = labour;
      change = Math.max(change, Math.abs(labour - old));
    }
    return change;
  }
}
