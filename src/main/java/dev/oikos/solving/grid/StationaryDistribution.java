package dev.oikos.solving.grid;

import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.MarkovChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A group's distribution in the long run, while the economy moves among a graph's recurrent nodes.
 * Those hold K at its mean, so each saving is divided by the growth of K that is expected, and the
 * histogram shows capital relative to K.
 */
final class StationaryDistribution {
  private static final int MOST_GENERATIONS = 1000;

  private final ForwardStep step;
  private final Group group;
  private final List<Part> parts = new ArrayList<>();

  /** By recurrent node and individual state, the histogram of what was saved. */
  private final double[][][] saved;

  /**
   * Those who enter a period by one move of the economy.
   *
   * @param from the node that it left, by its position among the recurrent ones
   * @param to the node that it reached, at which they follow the rules
   */
  private record Part(int from, int to, ForwardStep.Move move, GroupPeriod period) {}

  /** Prepares that of a group that follows a problem's present rules. */
  StationaryDistribution(Problem problem, ForwardStep step, PriceGraph graph) {
    this.step = step;
    group = step.group();
    int[] nodes = graph.recurrent();
    saved = new double[nodes.length][group.states()][step.grid().length];
    for (int from = 0; from < nodes.length; from++) {
      double[][] hours = step.hoursAfter(problem.rules(nodes[from]));
      for (int to = 0; to < nodes.length; to++) {
        PriceNode node = graph.nodes().get(nodes[to]);
        double growth = graph.growth(nodes[to], step.grid()[0]);
        GroupPeriod period =
            GroupPeriod.of(new Distribution(step, hours), node, problem.rules(nodes[to]), growth);
        parts.add(new Part(from, to, graph.move(nodes[from], nodes[to]), period));
      }
    }
  }

  /** One for each move between two recurrent nodes. Once settled, they hold the whole group. */
  List<GroupPeriod> periods() {
    return parts.stream().map(Part::period).toList();
  }

  /** Fills the histograms. Returns false if the estates were still changing when it gave up. */
  boolean settle() {
    if (group.model().hasLife()) {
      return followCohorts();
    }
    // Without ages, what is saved at each point, at each node and in each state is one Markov
    // chain.
    int states = group.states();
    int ofAPoint = saved.length * states;
    double[] chain =
        MarkovChain.stationary(
            step.grid().length * ofAPoint, moves -> parts.forEach(part -> list(part, moves)));
    for (int i = 0; i < chain.length; i++) {
      saved[i % ofAPoint / states][i % states][i / ofAPoint] = chain[i];
    }
    parts.forEach(part -> enter(part, 0));
    return true;
  }

  private void list(Part part, MarkovChain.Moves moves) {
    int states = group.states();
    int ofAPoint = saved.length * states;
    double[][] chances = group.chances(part.move.now(), part.move.next());
    for (int from = 0; from < states; from++) {
      for (int to = 0; to < states; to++) {
        double chance = part.move.chance() * chances[from][to];
        Lottery saving = part.period.saving()[step.cell(from, to)];
        for (int j = 0; chance > 0 && j < saving.below().length; j++) {
          int left = j * ofAPoint + part.from * states + from;
          int reached = saving.below()[j] * ofAPoint + part.to * states + to;
          moves.add(left, reached, chance * (1 - saving.upperShare()[j]));
          moves.add(left, reached + ofAPoint, chance * saving.upperShare()[j]);
        }
      }
    }
  }

  /** Makes a part's distribution at one age that of the households who saved in the last period. */
  private void enter(Part part, int age) {
    double[][] mass = part.period.entering().mass();
    for (int cell = age * step.cellsOfAnAge(); cell < (age + 1) * step.cellsOfAnAge(); cell++) {
      Arrays.fill(mass[cell], 0);
    }
    step.enter(saved[part.from], age, part.move, ForwardStep.Followed.PLACES, mass);
  }

  /**
   * Follows the newborn through life, again and again, until what they inherit no longer changes,
   * and returns whether it came to that.
   */
  private boolean followCohorts() {
    double births = group.life().shares()[0];
    for (double[][] atNode : saved) {
      // The first newborn follow households who died at the last age, and left nothing.
      Lottery.place(step.grid(), 0, births / saved.length, atNode[group.states() - 1]);
    }
    int cells = step.cellsOfAnAge();
    for (int round = 0; round < MOST_GENERATIONS; round++) {
      Progress.stopIfInterrupted();
      double change = 0;
      for (Part part : parts) {
        double[] inherited = part.period.entering().byPoint(cell -> cell < cells);
        enter(part, 0);
        Grids.add(inherited, -1, part.period.entering().byPoint(cell -> cell < cells));
        change += DoubleStream.of(inherited).map(Math::abs).sum();
      }
      if (change <= 1e-10 * births) {
        return true;
      }
      Stream.of(saved).flatMap(Stream::of).forEach(each -> Arrays.fill(each, 0));
      for (int age = 0; age < group.life().ages(); age++) {
        for (Part part : parts) {
          if (age > 0) {
            enter(part, age);
          }
          double[][] mass = part.period.entering().mass();
          part.period.save(mass, age * cells, (age + 1) * cells, saved[part.to]);
        }
      }
    }
    return false;
  }
}
