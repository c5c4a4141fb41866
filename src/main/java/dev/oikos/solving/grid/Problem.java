package dev.oikos.solving.grid;

import dev.oikos.economy.HouseholdArrays;
import java.util.List;
import java.util.stream.Stream;

/** One group's problem on a {@link PriceGraph}, with the rules that solve it at each node. */
public final class Problem {
  /** The error in consumption that is small enough to judge a behaviour by. */
  static final double MOST_ERROR = 2e-5;

  private static final int MOST_ROUNDS = 30_000;
  private static final int MOST_ROUNDS_IN_A_CHAIN = 12;

  private final Group group;
  private final BackwardStep step;
  private final List<Rule[]> rules;
  private boolean converged;

  private Problem(Group group, BackwardStep step, List<Rule[]> rules) {
    this.group = group;
    this.step = step;
    this.rules = rules;
  }

  /**
   * Starts from a rough guess at each of some nodes.
   *
   * @param savings the grid of next period's capital, k′
   * @param hours the guess of those, where they are chosen
   */
  public static Problem of(Group group, double[] savings, int nodes, double hours) {
    BackwardStep step = new BackwardStep(group, savings);
    return new Problem(group, step, Stream.generate(() -> step.guess(hours)).limit(nodes).toList());
  }

  /**
   * The group's problem with other rules, which {@link #solve} rewrites. Nodes of a chain may share
   * an array, if they are not neighbours and only the first one's rules are wanted.
   */
  public Problem with(List<Rule[]> byNode) {
    return new Problem(group, step, byNode);
  }

  /** The present solution, which later calls of {@link #solve} do not change. */
  public Problem copy() {
    Problem copy = with(rules.stream().map(Rule::copies).toList());
    copy.converged = converged;
    return copy;
  }

  public Group group() {
    return group;
  }

  /** A node's rule for each individual state. */
  public Rule[] rules(int node) {
    return rules.get(node);
  }

  public boolean converged() {
    return converged;
  }

  /** Solves it well enough to judge a behaviour by: to about 0.002% of consumption. */
  public void solve(PriceGraph graph) {
    // The error shrinks by about β in a round, so what remains is about the last change over 1 − β.
    solve(graph, MOST_ERROR * decay());
  }

  /** About the share by which a round shrinks the error, 1 − β. */
  double decay() {
    return 1 - group.model().horizonFactor(group.type());
  }

  /**
   * Takes backward steps from the present rules until they stop changing.
   *
   * @param tolerance the change in a round at which they count as settled
   * @return the change that was left; NaN if the rules are not numbers
   */
  public double solve(PriceGraph graph, double tolerance) {
    double left = 0;
    // One step is exact if it starts from finished rules, of the next age or period, and has no
    // hours to find.
    boolean chain = graph.recurrent().length == 0;
    boolean exact = !group.choosesHours() && (chain || group.model().hasLife());
    double rounds = chain ? MOST_ROUNDS_IN_A_CHAIN : Math.min(MOST_ROUNDS, 400 / decay());
    // A chain is solved node by node from its end, and any other graph's nodes together.
    int together = chain ? 1 : rules.size();
    for (int first = chain ? rules.size() - 2 : 0; first >= 0; first--) {
      for (int age = group.life().ages() - 1; age >= 0; age--) {
        double change = 1;
        for (int round = 0; round < rounds && change > tolerance; round++) {
          change = 0;
          for (int node = first; node < first + together; node++) {
            change = Math.max(change, step.take(this, graph, node, age));
          }
          change = exact && !Double.isNaN(change) ? 0 : change;
        }
        left = Math.max(left, change);
      }
    }
    converged = left <= tolerance;
    return left;
  }

  /** The optimal consumption in an individual state, at a place among the nodes. */
  public double consumption(Interpolation place, int state, double wealth) {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < place.nodes().length; i++) {
      double own = rules.get(place.nodes()[i])[state].consumptionAt(wealth);
      sum += place.weights()[i] * own;
      least = own < least ? own : least;
    }
    // Extrapolating from rules that are far apart could give nothing, which no later step undoes.
    return sum < least / 2 ? least / 2 : sum;
  }

  /** Replaces the choices of one household, which has received its income, with the optimal. */
  public void decide(Interpolation place, int state, HouseholdArrays households, int row) {
    double wealth = households.wealth[row];
    households.consumption[row] = consumption(place, state, wealth);
    double hours = group.choosesHours() ? place.of(node -> rules(node)[state].hoursAt(wealth)) : 0;
    households.nextLabour[row] = group.budget().labourLimits().clip(hours);
  }
}
