package dev.oikos.solving.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.Utility;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Lets pairs of households of one type live through the same shocks from the same start, the one by
 * the type's behaviour and the other by the optimal policy.
 */
final class PairedLives {
  /** Lives are followed until discounting has left this share of a period's worth. */
  private static final double LEAST_WEIGHT = 1e-4;

  private static final int MOST_PERIODS = 2000;

  /** So many pairs share each history of technology. */
  private static final int PAIRS_IN_A_HISTORY = 8;

  private final Model model;
  private final Budget budget;
  private final int position;
  private final TypeSpec type;
  private final Utility utility;
  private final OwnStates states;
  private final BehaviourRunner runner;
  private final DoubleFunction<Surroundings> economy;
  private final double meanConsumption;
  private final long firstPeriod;
  private final Mean gap = new Mean();
  private final Mean byBehaviour = new Mean();
  private final Mean byOptimum = new Mean();
  private final Mean extraLeisure = new Mean();

  /** Where a pair begins. The hours matter only where they are chosen. */
  record Start(Problem problem, int state, double capital, double labour) {}

  /** One pair. The arrays have the household that follows the behaviour, and then the other. */
  private static final class Pair {
    private final Problem problem;
    private final double[] capital;
    private final double[] labour;
    private int state;
    private double weight = 1;
    private double consumed;

    Pair(Start start) {
      problem = start.problem;
      state = start.state;
      capital = new double[] {start.capital, start.capital};
      labour = new double[] {start.labour, start.labour};
    }

    Traits traits() {
      return problem.traits().get(state);
    }
  }

  /**
   * Prepares the lives.
   *
   * @param economy the first period, given its state of technology
   * @param meanConsumption what behaviours see as the last period's; NaN for a lone household,
   *     which sees its own
   */
  PairedLives(
      Settings settings,
      int type,
      BehaviourRunner runner,
      DoubleFunction<Surroundings> economy,
      double meanConsumption) {
    model = settings.model();
    budget = model.economy().budget();
    position = type;
    this.type = model.types().get(type);
    utility = new Utility(this.type.preferences(), settings.steady().consumption());
    states = new OwnStates(model.processes(type));
    this.runner = runner;
    this.economy = economy;
    this.meanConsumption = meanConsumption;
    firstPeriod = settings.simulation().burnIn();
  }

  /** The regret over so many batches of pairs, which are spread evenly over the starts. */
  Regret regret(List<Start> starts, int batches) {
    for (int batch = 0; batch < batches; batch++) {
      Pair[] pairs = new Pair[Batch.ROWS];
      for (int row = 0; row < pairs.length; row++) {
        pairs[row] =
            new Pair(
                starts.get(
                    (int)
                        ((row * batches + batch + 0.5)
                            * starts.size()
                            / (batches * pairs.length))));
      }
      live(pairs, batch);
    }
    double loss =
        1
            - utility.consumptionGiving(byBehaviour.get() + utility.ofLeisure(extraLeisure.get()))
                / utility.consumptionGiving(byOptimum.get());
    // Luck, and the optimum's own small errors, can make a behaviour that is all but optimal seem
    // better still.
    return new Regret(gap.get(), Math.max(0, loss));
  }

  private void live(Pair[] pairs, int batch) {
    Technology technology = model.economy().technology();
    Surroundings[] histories = new Surroundings[pairs.length / PAIRS_IN_A_HISTORY];
    boolean twoState = technology instanceof Technology.TwoState;
    Arrays.setAll(histories, history -> economy.apply(twoState ? history % 2 : 0));
    Map<List<Double>, double[][]> chances = new HashMap<>();
    for (int period = 0; period < MOST_PERIODS && goOn(pairs); period++) {
      long stream = Draws.key(model.seed(), Draws.Purpose.OUTCOME, -1 - batch, period);
      act(pairs, histories, period, stream);
      for (int history = 0; history < histories.length; history++) {
        double now = histories[history].technology();
        double next = technology.next(now, Draws.bits(~stream, history));
        double[][] moves =
            chances.computeIfAbsent(
                twoState ? List.of(now, next) : List.of(), unused -> states.chances(now, next));
        histories[history] = histories[history].next(next);
        for (int row = history; row < pairs.length; row += histories.length) {
          int own = pairs[row].state % states.count();
          int older = model.hasLife() && pairs[row].traits().survival() > 0 ? states.count() : 0;
          pairs[row].state +=
              older - own + TransitionMatrix.drawn(moves[own], Draws.uniform(stream, -1 - row));
        }
      }
    }
  }

  private boolean goOn(Pair[] pairs) {
    return Stream.of(pairs)
        .limit(model.hasLife() ? pairs.length : 1)
        .anyMatch(pair -> pair.weight > LEAST_WEIGHT);
  }

  private void act(Pair[] pairs, Surroundings[] histories, int period, long stream) {
    Batch batch = runner.batch();
    batch.begin(model, position, firstPeriod + period);
    for (int row = 0; row < pairs.length; row++) {
      Pair pair = pairs[row];
      if (!model.economy().labourIsChosen() || pair.traits().retired()) {
        Arrays.fill(pair.labour, pair.traits().labour());
      }
      MarketView seen =
          histories[row % histories.length].market(pair.traits(), pair.capital[0], pair.labour[0]);
      double past = Double.isNaN(meanConsumption) ? pair.consumed : meanConsumption;
      batch.add(
          new MarketView(
              seen.prices(),
              seen.shifts(),
              seen.news(),
              seen.eventTime(),
              seen.unemployment(),
              past,
              stream),
          row,
          1);
      pair.problem.group().describe(batch.columns, row, states, pair.state);
      batch.capital[row] = pair.capital[0];
      batch.labour[row] = pair.labour[0];
    }
    Timeline.earnAndSpend(batch, runner);
    for (int row = 0; row < pairs.length; row++) {
      if (pairs[row].weight > 0) {
        compare(pairs[row], histories[row % histories.length], batch, row);
      }
    }
  }

  /**
   * Lets the optimal one of a pair act too, adds up what both got, and moves their capital and
   * hours on.
   */
  private void compare(Pair pair, Surroundings around, Batch batch, int row) {
    Traits own = pair.traits();
    Preferences tastes = type.preferences();
    double wealth =
        own.wealth(
            budget,
            around.market(own, pair.capital[1], pair.labour[1]).prices(),
            pair.capital[1],
            pair.labour[1]);
    double best = pair.problem.consumption(around.place(), pair.state, wealth);
    pair.consumed = batch.consumption[row];
    gap.add(
        Math.abs(
            pair.consumed / pair.problem.consumption(around.place(), pair.state, batch.wealth[row])
                - 1),
        pair.weight);
    // A household that is already ruined has nothing to lose.
    if (best > 0) {
      byBehaviour.add(utility.ofConsumption(pair.consumed), pair.weight);
      byOptimum.add(utility.ofConsumption(best), pair.weight);
      extraLeisure.add(
          tastes.leisureUtility(pair.labour[0]) - tastes.leisureUtility(pair.labour[1]),
          pair.weight);
    }
    pair.capital[0] = budget.saving(batch.wealth[row], pair.consumed);
    pair.capital[1] = budget.saving(wealth, best);
    if (model.economy().labourIsChosen()) {
      pair.labour[0] = batch.nextLabour[row];
      pair.labour[1] = pair.problem.labour(around.place(), pair.state, wealth);
    }
    pair.weight *= own.patience();
  }
}
