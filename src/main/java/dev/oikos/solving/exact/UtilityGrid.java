package dev.oikos.solving.exact;

import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A group's utility by cell and point, in the form of {@link Utility}: that of one period, or the
 * expectation over the rest of a life, with each household's own discount factors.
 *
 * @param periods the discounted number of periods in which the household consumes anything
 */
record UtilityGrid(double[][] periods, double[][] fromConsumption, double[][] fromLeisure) {
  /** The sum over a long run stops when a period weighs less than this against the first. */
  private static final double NEGLIGIBLE = 1e-7;

  /** The lottery can leave this share of a group with nothing, where no household truly is. */
  private static final double STRAY = 1e-6;

  /** That of one period. */
  static UtilityGrid of(GroupPeriod period) {
    ForwardStep step = period.step();
    UtilityGrid grid = new UtilityGrid(step.zeros(), step.zeros(), step.zeros());
    for (int cell = 0; cell < grid.periods.length; cell++) {
      grid.enjoy(
          cell,
          step.group().utility(),
          period.consumption()[cell],
          period.entering().hours()[cell]);
    }
    return grid;
  }

  private void enjoy(int cell, Utility utility, double[] consumption, double[] hours) {
    for (int j = 0; j < consumption.length; j++) {
      if (consumption[j] > 0) {
        periods[cell][j] = 1;
        fromConsumption[cell][j] = utility.ofConsumption(consumption[j]);
        fromLeisure[cell][j] = utility.preferences().leisureUtility(hours[j]);
      }
    }
  }

  /** That of a life in which every period is the same. */
  static UtilityGrid ofLife(GroupPeriod period) {
    UtilityGrid now = of(period);
    UtilityGrid sum = now;
    int top = period.step().grid().length - 1;
    for (double added = 1; added > NEGLIGIBLE; ) {
      Progress.stopIfInterrupted();
      UtilityGrid longer = now.then(period, sum);
      added = 0;
      for (int cell = 0; cell < sum.periods.length; cell++) {
        added = Math.max(added, longer.periods[cell][top] - sum.periods[cell][top]);
      }
      sum = longer;
    }
    return sum;
  }

  /** That of each group's lives on a path, given that in the long run after it. */
  static List<UtilityGrid> ofLives(
      GridEconomy economy, TransitionPath path, List<UtilityGrid> atEnd) {
    List<UtilityGrid> sums = new ArrayList<>(atEnd);
    for (long t = Math.min(path.until(), path.first() + economy.horizon()) - 1;
        t >= path.first();
        t--) {
      // Only the hours of these distributions matter.
      List<Distribution> working =
          t == path.first() ? path.start() : path.plan(t - 1).withItsHours(path.start());
      List<GroupPeriod> groups = path.plan(t).followedBy(working);
      for (int g = 0; g < sums.size(); g++) {
        sums.set(g, of(groups.get(g)).then(groups.get(g), sums.get(g)));
      }
    }
    return sums;
  }

  /** V = u + β s E[V′], of which this is u. */
  private UtilityGrid then(GroupPeriod period, UtilityGrid later) {
    boolean leisure = period.group().spec().preferences().leisureWeight() > 0;
    return new UtilityGrid(
        then(period, periods, later.periods),
        then(period, fromConsumption, later.fromConsumption),
        leisure ? then(period, fromLeisure, later.fromLeisure) : fromLeisure);
  }

  private static double[][] then(GroupPeriod period, double[][] now, double[][] later) {
    double[][] values = period.expected(later, ForwardStep.Followed.LIVES);
    for (int cell = 0; cell < now.length; cell++) {
      Grids.add(values[cell], 1, now[cell]);
    }
    return values;
  }

  /** That of one household. */
  UtilitySum at(int cell, int point) {
    return new UtilitySum(
        periods[cell][point], 0, fromConsumption[cell][point], fromLeisure[cell][point]);
  }

  /** The sum over a histogram. */
  UtilitySum total(double[][] mass) {
    double solvent = Grids.total(mass, periods);
    double ruined =
        Stream.of(mass).mapToDouble(cell -> Portable.sum(cell, 0, cell.length)).sum() - solvent;
    return new UtilitySum(
        solvent,
        ruined > STRAY * solvent ? ruined : 0,
        Grids.total(mass, fromConsumption),
        Grids.total(mass, fromLeisure));
  }
}
