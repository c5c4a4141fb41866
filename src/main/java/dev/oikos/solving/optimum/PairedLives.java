package dev.oikos.solving.optimum;

import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Utility;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Interpolation;
import dev.oikos.solving.grid.Lattice;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Problem;
import dev.oikos.solving.optimum.BestResponse.Regret;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Lets pairs of households of one type live through the same shocks from the same start, the one by
 * the type's behaviour and the other by the optimal policy. A pair is the same row of two batches.
 */
final class PairedLives {
  /** Lives are followed until discounting has left this share of a period's worth. */
  private static final double LEAST_WEIGHT = 1e-4;

  private static final int MOST_PERIODS = 2000;

  /** So many pairs share each history of technology. */
  private static final int PAIRS_IN_A_HISTORY = 8;

  private final Model model;
  private final int type;
  private final Utility utility;
  private final BehaviourRunner runner;
  private final Lattice economy;
  private final double meanConsumption;
  private final long firstPeriod;
  private final Batch behaving;
  private final Batch optimal;

  // Each pair's problem, its individual state, and what its period counts for against the first.
  private final Problem[] problems = new Problem[Batch.ROWS];
  private final int[] states = new int[Batch.ROWS];
  private final double[] weights = new double[Batch.ROWS];

  private final Mean gap = new Mean();
  private final Mean byBehaviour = new Mean();
  private final Mean byOptimum = new Mean();
  private final Mean extraLeisure = new Mean();

  /** Where a pair begins. The hours matter only where they are chosen. */
  record Start(Problem problem, int state, double capital, double labour) {}

  /**
   * Prepares the lives.
   *
   * @param economy on which the problems were solved
   * @param consumed what behaviours see as the last period's mean consumption; NaN for a lone
   *     household, which sees its own
   */
  PairedLives(Laboratory lab, int type, Lattice economy, double consumed) {
    Settings settings = lab.settings();
    model = settings.model();
    this.type = type;
    utility = new Utility(model.types().get(type).preferences(), settings.steady().consumption());
    runner = lab.runner(type);
    this.economy = economy;
    meanConsumption = consumed;
    firstPeriod = settings.simulation().burnIn();
    behaving = runner.batch();
    optimal = new Batch(model.economy());
  }

  /** The regret over so many batches of pairs, which are spread evenly over the starts. */
  Regret regret(List<Start> starts, int batches) {
    for (int batch = 0; batch < batches; batch++) {
      for (int row = 0; row < Batch.ROWS; row++) {
        double rank = row * batches + batch + 0.5;
        Start start = starts.get((int) (rank * starts.size() / (batches * Batch.ROWS)));
        problems[row] = start.problem;
        states[row] = start.state;
        weights[row] = 1;
        for (Batch side : List.of(behaving, optimal)) {
          side.capital[row] = start.capital;
          side.nextLabour[row] = start.labour;
          side.consumption[row] = 0;
        }
      }
      live(batch);
    }
    double had = byBehaviour.get() + utility.ofLeisure(extraLeisure.get());
    double loss = 1 - utility.consumptionGiving(had) / utility.consumptionGiving(byOptimum.get());
    // Luck, and the optimum's own small errors, can make a behaviour that is all but optimal seem
    // better still.
    return new Regret(gap.get(), Math.max(0, loss));
  }

  private void live(int batch) {
    Group group = problems[0].group();
    PriceNode[] histories = new PriceNode[Batch.ROWS / PAIRS_IN_A_HISTORY];
    boolean twoState = economy.process() instanceof Technology.TwoState;
    Arrays.setAll(histories, history -> economy.at(twoState ? history % 2 : 0));
    for (int period = 0;
        period < MOST_PERIODS && DoubleStream.of(weights).anyMatch(weight -> weight > LEAST_WEIGHT);
        period++) {
      long stream = Draws.key(model.seed(), Draws.Purpose.OUTCOME, -1 - batch, period);
      enter(behaving, histories, period, stream);
      enter(optimal, histories, period, stream);
      Timeline.earnAndSpend(behaving, runner);
      optimal.receiveIncome();
      for (int history = 0; history < histories.length; history++) {
        PriceNode now = histories[history];
        Interpolation place = economy.place(now);
        double next = economy.process().next(now.technology(), Draws.bits(~stream, history));
        double[][] chances = group.chances(now.technology(), next);
        histories[history] = economy.after().apply(now, next);
        for (int row = history; row < Batch.ROWS; row += histories.length) {
          compare(place, row);
          int own = states[row] % group.shocks();
          int older = group.members().survival(states[row]) > 0 ? group.ageing() : 0;
          weights[row] *= group.members().effectiveDiscount(states[row]);
          states[row] +=
              older - own + TransitionMatrix.drawn(chances[own], Draws.uniform(stream, -1 - row));
        }
      }
      behaving.save();
      optimal.save();
    }
  }

  /** Puts one side of the pairs into their states, with the capital and hours that they chose. */
  private void enter(Batch side, PriceNode[] histories, int period, long stream) {
    side.begin(model, type, firstPeriod + period);
    for (int row = 0; row < Batch.ROWS; row++) {
      PriceNode node = histories[row % histories.length];
      Group group = problems[row].group();
      group.describe(side, row, row + 1, states[row], node.time());
      if (group.choosesHours()) {
        side.labour[row] = side.nextLabour[row];
      }
      double past = Double.isNaN(meanConsumption) ? side.consumption[row] : meanConsumption;
      side.add(node.seenBy(side, row, past, stream), row, 1);
    }
  }

  /** Lets the optimal one of a pair decide too, and adds up what both got. */
  private void compare(Interpolation place, int row) {
    problems[row].decide(place, states[row], optimal, row);
    if (weights[row] == 0) {
      return;
    }
    double consumed = behaving.consumption[row];
    double best = problems[row].consumption(place, states[row], behaving.wealth[row]);
    gap.add(Math.abs(consumed / best - 1), weights[row]);
    // A household that is already ruined has nothing to lose.
    if (optimal.consumption[row] > 0) {
      Preferences tastes = utility.preferences();
      byBehaviour.add(utility.ofConsumption(consumed), weights[row]);
      byOptimum.add(utility.ofConsumption(optimal.consumption[row]), weights[row]);
      extraLeisure.add(
          tastes.leisureUtility(behaving.labour[row]) - tastes.leisureUtility(optimal.labour[row]),
          weights[row]);
    }
  }
}
