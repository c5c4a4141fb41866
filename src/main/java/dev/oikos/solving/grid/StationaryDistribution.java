package dev.oikos.solving.grid;

import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A group's distribution in the long run, while the economy moves among a graph's recurrent nodes.
 * Those hold K at its mean, so each saving is divided by the growth of K that is expected, and the
 * histogram shows capital relative to K.
 *
 * @param parts one for each move between two such nodes. Together they hold the whole group
 * @param settled false if the estates were still changing when the search gave up
 */
record StationaryDistribution(List<Part> parts, boolean settled) {
  private static final int MOST_GENERATIONS = 1000;

  /**
   * Those who enter a period by one move of the economy.
   *
   * @param from the node that it left, by its position among the recurrent ones
   * @param before that node's state of technology
   * @param to the node that it reached, at which they follow the policy
   */
  record Part(
      int from, double before, double chance, int to, Distribution entering, GridPolicy policy) {
    /** Makes its distribution at one age that of the households who saved in the last period. */
    private void enter(double[][][] saved, int age) {
      ForwardStep step = policy.step();
      for (int cell = age * step.cellsOfAnAge(); cell < (age + 1) * step.cellsOfAnAge(); cell++) {
        Arrays.fill(entering.mass()[cell], 0);
      }
      step.enter(
          saved[from],
          age,
          before,
          policy.node().technology(),
          chance,
          ForwardStep.Followed.PLACES,
          entering.mass());
    }
  }

  /** Finds the distribution of a group that follows a problem's present rules. */
  static StationaryDistribution of(Problem problem, ForwardStep step, PriceGraph graph) {
    int[] nodes = graph.recurrent();
    List<Part> parts = new ArrayList<>();
    for (int from = 0; from < nodes.length; from++) {
      double[][] hours = step.hoursAfter(problem.rules(nodes[from]));
      for (int to = 0; to < nodes.length; to++) {
        parts.add(
            new Part(
                from,
                graph.nodes().get(nodes[from]).technology(),
                graph.chance(nodes[from], nodes[to]),
                to,
                new Distribution(step, new double[step.cells()][step.grid().length], hours),
                GridPolicy.of(
                    step,
                    graph.nodes().get(nodes[to]),
                    problem.rules(nodes[to]),
                    hours,
                    graph.growth(nodes[to], step.grid()[0]))));
      }
    }
    boolean ages = step.group().model().hasLife();
    return new StationaryDistribution(
        parts,
        ages ? followCohorts(parts, step, nodes.length) : solveChain(parts, step, nodes.length));
  }

  /** Without ages, what is saved at each node and in each state is one Markov chain. */
  private static boolean solveChain(List<Part> parts, ForwardStep step, int nodes) {
    Group group = step.group();
    int count = group.states();
    List<Lottery.Flow> flows = new ArrayList<>();
    for (Part part : parts) {
      double[][] chances = group.chances(part.before, part.policy.node().technology());
      for (int from = 0; from < count; from++) {
        for (int to = 0; to < count; to++) {
          double chance = part.chance * chances[from][to];
          if (chance > 0) {
            flows.add(
                new Lottery.Flow(
                    part.from * count + from,
                    part.to * count + to,
                    chance,
                    part.policy.saving()[step.cell(from, to)]));
          }
        }
      }
    }
    double[][] mass = Lottery.stationary(flows, nodes * count, step.grid().length);
    double[][][] saved = new double[nodes][][];
    Arrays.setAll(saved, node -> Arrays.copyOfRange(mass, node * count, (node + 1) * count));
    parts.forEach(part -> part.enter(saved, 0));
    return true;
  }

  /**
   * Follows the newborn through life, again and again, until what they inherit no longer changes,
   * and returns whether it came to that.
   */
  static boolean followCohorts(List<Part> parts, ForwardStep step, int nodes) {
    Group group = step.group();
    double births = group.life().shares()[0];
    double[][][] saved = new double[nodes][group.states()][step.grid().length];
    for (double[][] atNode : saved) {
      // The first newborn follow households who died at the last age, and left nothing.
      Lottery.place(step.grid(), 0, births / nodes, atNode[group.states() - 1]);
    }
    for (int round = 0; round < MOST_GENERATIONS; round++) {
      Progress.stopIfInterrupted();
      double change = 0;
      for (Part part : parts) {
        double[] inherited = part.entering.ofAge(0);
        part.enter(saved, 0);
        Grids.add(inherited, -1, part.entering.ofAge(0));
        change += DoubleStream.of(inherited).map(Math::abs).sum();
      }
      if (change <= 1e-10 * births) {
        return true;
      }
      Stream.of(saved).flatMap(Stream::of).forEach(each -> Arrays.fill(each, 0));
      for (int age = 0; age < group.life().ages(); age++) {
        for (Part part : parts) {
          if (age > 0) {
            part.enter(saved, age);
          }
          for (int cell = age * step.cellsOfAnAge();
              cell < (age + 1) * step.cellsOfAnAge();
              cell++) {
            part.policy.saving()[cell].spread(
                part.entering.mass()[cell], saved[part.to][step.state(cell)]);
          }
        }
      }
    }
    return false;
  }
}
