package dev.oikos.solving.exact;

import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The expected utility of the households who enter a period, over the rest of their lives, each
 * discounted by its own discount factors.
 *
 * @param periods by cell and point, the discounted number of periods; likewise the two utilities
 */
record LifetimeUtility(double[][] periods, double[][] fromConsumption, double[][] fromLeisure) {
  /** The sum over a long run stops when a period weighs less than this against the first. */
  private static final double NEGLIGIBLE = 1e-7;

  /** For each group, in a long run. */
  static List<LifetimeUtility> of(GridEconomy economy, LongRun longRun) {
    SolvedPeriod period = SolvedPeriod.of(economy, longRun);
    return economy.each(g -> inLongRun(economy.groups().get(g), period, g));
  }

  /** For each group, over a course, given the same in the long run that follows it. */
  static List<LifetimeUtility> of(GridEconomy economy, Course course, List<LifetimeUtility> atEnd) {
    List<LifetimeUtility> all = new ArrayList<>(atEnd);
    long lived = economy.horizon();
    for (long t = Math.min(course.until(), course.first() + lived) - 1; t >= course.first(); t--) {
      GridEconomy.PeriodPlan before = course.plan(Math.max(course.first(), t - 1));
      List<double[][]> hours =
          t == course.first()
              ? SolvedPeriod.hours(course.start())
              : economy.each(g -> economy.groups().get(g).hoursAfter(before.rules().get(g)));
      SolvedPeriod period = SolvedPeriod.of(economy, course.plan(t), hours);
      for (int g = 0; g < all.size(); g++) {
        all.set(g, all.get(g).earlier(economy.groups().get(g), period, g));
      }
    }
    return all;
  }

  private static LifetimeUtility inLongRun(GroupGrid grid, SolvedPeriod period, int group) {
    double[][] zero = new double[grid.cells()][grid.grid().length];
    LifetimeUtility sum = new LifetimeUtility(zero, zero, zero);
    double added = 1;
    while (added > NEGLIGIBLE) {
      Progress.stopIfInterrupted();
      LifetimeUtility longer = sum.earlier(grid, period, group);
      added = 0;
      for (int cell = 0; cell < zero.length; cell++) {
        added = Math.max(added, longer.periods[cell][0] - sum.periods[cell][0]);
      }
      sum = longer;
    }
    return sum;
  }

  /** The same for those who enter the period before, which is this one. */
  private LifetimeUtility earlier(GroupGrid grid, SolvedPeriod period, int group) {
    GroupGrid.Turn turn = period.turns().get(group);
    double[][] ones = new double[grid.cells()][];
    double[] one = new double[grid.grid().length];
    Arrays.fill(one, 1);
    Arrays.fill(ones, one);
    boolean leisure = grid.group().preferences().leisureWeight() > 0;
    return new LifetimeUtility(
        earlier(grid, turn, ones, periods),
        earlier(grid, turn, period.fromConsumption().get(group), fromConsumption),
        leisure ? earlier(grid, turn, period.fromLeisure().get(group), fromLeisure) : fromLeisure);
  }

  /** V = u + β s E[V′]. */
  private static double[][] earlier(
      GroupGrid grid, GroupGrid.Turn turn, double[][] now, double[][] later) {
    double[][] values = grid.expected(turn, later, CellMoves.Followed.LIVES);
    for (int cell = 0; cell < now.length; cell++) {
      GroupGrid.add(values[cell], 1, now[cell]);
    }
    return values;
  }

  /** That of one household. */
  UtilitySum at(int cell, int point) {
    return new UtilitySum(
        periods[cell][point], 0, fromConsumption[cell][point], fromLeisure[cell][point]);
  }
}
