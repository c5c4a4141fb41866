package dev.oikos.solving.grid;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Timeline;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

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
   * Adds a group's errors at one node, in each individual state that is not rare there and that
   * leaves something to choose.
   *
   * @param prices those of that node
   * @param capital gives the amounts at which a state is measured
   */
  public void add(Problem optimum, int node, PriceNode prices, IntFunction<double[]> capital) {
    Group group = optimum.group();
    int shocks = group.shocks();
    double[] ageShares = group.life().shares();
    double[][] byAge =
        group.life().ends()
            ? group.own().byAge(group.life(), prices.technology())
            : new double[][] {group.own().start(prices.technology())};
    for (int state = 0; state < group.states(); state++) {
      boolean usual = byAge[state / shocks][state % shocks] > Math.min(0.01, 0.1 / shocks);
      if (usual && group.members().survival(state) > 0) {
        double[] held = capital.apply(state);
        double[] worked =
            group.choosesHours() && state >= group.ageing()
                ? optimum.rules(node)[state - group.ageing()].hoursWith(held)
                : Group.GIVEN_HOURS;
        HouseholdArrays best = group.paid(prices, state, held, worked);
        for (int row = 0; row < held.length; row++) {
          optimum.decide(Interpolation.at(node), state, best, row);
        }
        add(group, prices, state, held, best, group.share() * ageShares[state / shocks]);
      }
    }
  }

  /**
   * Lets a few members of a group, who are in one state, act on the behaviour, each with a weight.
   *
   * @param best the same members with their hours, once they have done what is best
   */
  public void add(
      Group group,
      PriceNode prices,
      int state,
      double[] capital,
      HouseholdArrays best,
      double weight) {
    Batch taken = runner.batch();
    taken.begin(group.model(), group.type(), 0);
    group.load(taken, prices.time(), state, capital, Arrays.copyOf(best.labour, capital.length));
    taken.add(prices.seenBy(taken, 0, meanConsumption, 0), 0, capital.length);
    Timeline.earnAndSpend(taken, runner);
    for (int row = 0; row < capital.length; row++) {
      consumption.add(Math.abs(taken.consumption[row] / best.consumption[row] - 1), weight);
      if (group.choosesHours() && group.worksOn(state)) {
        hoursError.add(Math.abs(taken.nextLabour[row] - best.nextLabour[row]), weight);
        hours.add(best.nextLabour[row], weight);
      }
    }
  }

  /** The capital at percentiles from the 1st to the 99th, of a group's members in one state. */
  public static double[] percentiles(List<GroupPeriod> periods, int state) {
    ForwardStep step = periods.get(0).step();
    double[] shares = new double[step.grid().length];
    for (GroupPeriod each : periods) {
      Grids.add(shares, 1, each.entering().byPoint(cell -> step.state(cell) == state));
    }
    double total = Portable.sum(shares, 0, shares.length);
    double[] found = new double[PERCENTILES.length];
    double below = shares[0];
    for (int p = 0, i = 0; p < found.length; p++) {
      while (below < PERCENTILES[p] / 100 * total && i < shares.length - 1) {
        below += shares[++i];
      }
      found[p] = periods.get(0).capital()[step.cell(state, state)][i];
    }
    return found;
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
