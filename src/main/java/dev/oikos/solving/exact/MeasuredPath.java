package dev.oikos.solving.exact;

import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A path, measured period by period.
 *
 * @param utilitySoFar for each period and group, discounted from the first period, and weighted by
 *     the group's share of all households. It ends when later periods no longer count
 * @param end the economy in the long run that follows the periods
 */
record MeasuredPath(
    long first,
    List<CrossSection> periods,
    List<List<UtilitySum>> utilitySoFar,
    LongRun longRun,
    CrossSection end) {
  private static final int REPORT_EVERY = 100;

  /** Measures a path up to, but not including, a period. */
  static MeasuredPath of(GridEconomy economy, TransitionPath path, long until) {
    List<CrossSection> periods = new ArrayList<>();
    List<List<UtilitySum>> soFar = new ArrayList<>();
    List<Distribution> entering = path.start();
    // These histograms count each household by the product of its discount factors so far.
    List<double[][]> discounted =
        new ArrayList<>(entering.stream().map(Distribution::mass).toList());
    List<UtilitySum> sums = new ArrayList<>(economy.each(g -> UtilitySum.NONE));
    List<GroupPeriod> groups = List.of();
    List<UtilityGrid> utility = List.of();
    long counted = path.first() + economy.horizon();
    for (long t = path.first(); t < until; t++) {
      if ((t - path.first()) % REPORT_EVERY == 0) {
        Progress.at("the figures of period " + t);
      }
      if (t <= path.until()) {
        groups = t < path.until() ? path.plan(t).followedBy(entering) : path.end().groups();
        utility = groups.stream().map(UtilityGrid::of).toList();
      }
      if (t < path.until()) {
        periods.add(CrossSection.of(groups, utility));
        entering = groups.stream().map(GroupPeriod::after).toList();
      }
      if (t < counted) {
        for (int g = 0; g < sums.size(); g++) {
          UtilitySum now = utility.get(g).total(discounted.get(g));
          sums.set(g, sums.get(g).plus(groups.get(g).group().share(), now));
          discounted.set(g, groups.get(g).moved(discounted.get(g), ForwardStep.Followed.LIVES));
        }
        soFar.add(List.copyOf(sums));
      }
    }
    return new MeasuredPath(
        path.first(), periods, soFar, path.end(), CrossSection.of(path.end().groups()));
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
