package dev.oikos.solving.grid;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Timeline;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The running means of a behaviour's errors in consumption and in hours, against the optimum. */
public final class PolicyErrors {
  private static final double[] PERCENTILES = {1, 5, 10, 25, 50, 75, 90, 95, 99};

  private final Mean consumption = new Mean();
  private final Mean hoursError = new Mean();
  private final Mean hours = new Mean();
  private final BehaviourRunner runner;
  private final double meanConsumption;

  /**
   * Starts to measure a behaviour.
   *
   * @param meanConsumption what it sees as the last period's
   */
  public PolicyErrors(BehaviourRunner runner, double meanConsumption) {
    this.runner = runner;
    this.meanConsumption = meanConsumption;
  }

  /**
   * The capital at percentiles from the 1st to the 99th, of those who enter an individual state.
   */
  public static double[] percentiles(List<Distribution> entering, PriceNode node, int state) {
    ForwardStep step = entering.get(0).step();
    double[] shares = new double[step.grid().length];
    entering.forEach(each -> Grids.add(shares, 1, each.byPoint(cell -> step.state(cell) == state)));
    double[] capital = step.capital(node.time(), node.prices().rates())[step.cell(state, state)];
    double total = Portable.sum(shares, 0, shares.length);
    double[] found = new double[PERCENTILES.length];
    double below = shares[0];
    for (int p = 0, i = 0; p < found.length; p++) {
      while (below < PERCENTILES[p] / 100 * total && i < shares.length - 1) {
        below += shares[++i];
      }
      found[p] = capital[i];
    }
    return found;
  }

  /**
   * Adds a group's errors at one node, in each individual state that is not rare.
   *
   * @param prices those of that node
   * @param capital gives the amounts at which a state is measured
   */
  public void add(Problem optimum, int node, PriceNode prices, IntFunction<double[]> capital) {
    Group group = optimum.group();
    double[] ageShares = group.life().shares();
    for (int state : usualStates(group, prices.technology())) {
      double[] held = capital.apply(state);
      double[] worked =
          group.choosesHours() && state >= group.ageing()
              ? optimum.rules(node)[state - group.ageing()].hoursWith(held)
              : Group.GIVEN_HOURS;
      Batch taken = act(group, prices, state, held, worked);
      HouseholdArrays best = group.paid(prices, state, held, worked);
      for (int row = 0; row < held.length; row++) {
        optimum.decide(Interpolation.at(node), state, best, row);
      }
      add(taken, best, group.worksOn(state), group.share() * ageShares[state / group.shocks()]);
    }
  }

  /** The states that are not rare in a state of technology, and that leave something to choose. */
  private static int[] usualStates(Group group, double technology) {
    OwnStates own = group.own();
    double[][] byAge =
        group.life().ends()
            ? own.byAge(group.life(), technology)
            : new double[][] {own.start(technology)};
    return IntStream.range(0, group.states())
        .filter(
            state ->
                byAge[state / own.count()][state % own.count()] > Math.min(0.01, 0.1 / own.count()))
        .filter(state -> group.members().survival(state) > 0)
        .toArray();
  }

  /** Lets a few members of a group, who are in one state, act on the behaviour. */
  public Batch act(Group group, PriceNode prices, int state, double[] capital, double[] worked) {
    Batch batch = runner.batch();
    batch.begin(group.model(), group.type(), 0);
    group.load(batch, prices.time(), state, capital, worked);
    batch.add(prices.seenBy(batch, 0, meanConsumption, 0), 0, capital.length);
    Timeline.earnAndSpend(batch, runner);
    return batch;
  }

  /** Adds what some households did against what would have been best, each with a weight. */
  public void add(HouseholdArrays taken, HouseholdArrays best, boolean worksOn, double weight) {
    for (int row = 0; row < best.rows(); row++) {
      consumption.add(Math.abs(taken.consumption[row] / best.consumption[row] - 1), weight);
      if (worksOn && best.economy().labourIsChosen()) {
        hoursError.add(Math.abs(taken.nextLabour[row] - best.nextLabour[row]), weight);
        hours.add(best.nextLabour[row], weight);
      }
    }
  }

  /** The mean of |c / optimal c − 1|. */
  public double ofConsumption() {
    return consumption.get();
  }

  /**
   * The mean error over mean hours, or NaN where hours are given. A mean of relative errors would
   * be dominated by households whose optimal hours are near zero.
   */
  public double ofHours() {
    return hoursError.get() / hours.get();
  }
}
