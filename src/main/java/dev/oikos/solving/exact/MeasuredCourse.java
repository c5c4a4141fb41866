package dev.oikos.solving.exact;

import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A course, measured period by period.
 *
 * @param utilitySoFar for each period and group, discounted from the first period, and weighted by
 *     the group's share of all households. It ends when later periods no longer count
 * @param end the long run that follows the periods
 */
record MeasuredCourse(
    long first, List<CrossSection> periods, List<List<UtilitySum>> utilitySoFar, CrossSection end) {
  private static final int REPORT_EVERY = 100;

  /** Measures a course up to, but not including, a period. */
  static MeasuredCourse of(GridEconomy economy, Course course, long until) {
    SolvedPeriod resting = SolvedPeriod.of(economy, course.end());
    MeasuredCourse measured =
        new MeasuredCourse(
            course.first(),
            new ArrayList<>(),
            new ArrayList<>(),
            CrossSection.of(economy, course.end().entrants(), resting));
    List<Entrants> entrants = course.start();
    // These histograms count each household by the product of its discount factors so far.
    List<double[][]> discounted = economy.each(g -> course.start().get(g).mass());
    List<UtilitySum> sums = economy.each(g -> UtilitySum.NONE);
    long counted = course.first() + economy.horizon();
    for (long t = course.first(); t < until; t++) {
      if ((t - course.first()) % REPORT_EVERY == 0) {
        Progress.at("the figures of period " + t);
      }
      SolvedPeriod period = resting;
      if (t < course.until()) {
        period = SolvedPeriod.of(economy, course.plan(t), SolvedPeriod.hours(entrants));
        measured.periods.add(CrossSection.of(economy, entrants, period));
        entrants = economy.after(entrants, period.plan(), period.turns());
      }
      if (t >= counted) {
        continue;
      }
      for (int g = 0; g < sums.size(); g++) {
        GroupGrid grid = economy.groups().get(g);
        sums.set(g, sums.get(g).plus(grid.group().share(), period.utility(g, discounted.get(g))));
        discounted.set(g, discountedOnce(grid, period.turns().get(g), discounted.get(g)));
      }
      measured.utilitySoFar.add(List.copyOf(sums));
    }
    return measured;
  }

  private static double[][] discountedOnce(GroupGrid grid, GroupGrid.Turn turn, double[][] mass) {
    double[][] less = new double[mass.length][mass[0].length];
    for (int cell = 0; cell < mass.length; cell++) {
      GroupGrid.add(less[cell], turn.traits().get(grid.state(cell)).discount(), mass[cell]);
    }
    return grid.moved(less, turn, CellMoves.Followed.LIVES);
  }

  /** Whether some households ever have nothing to consume. */
  boolean hasRuin() {
    return Stream.concat(periods.stream(), Stream.of(end))
        .flatMap(all -> all.types().stream())
        .anyMatch(type -> type.utility().ruined() > 0);
  }

  CrossSection at(long period) {
    return period - first < periods.size() ? periods.get((int) (period - first)) : end;
  }
}
