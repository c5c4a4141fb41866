package dev.oikos.solving.exact;

import dev.oikos.economy.Life;
import dev.oikos.economy.measures.Gains;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares each household's lifetime utility with and without events, when their first news comes.
 */
final class ExactWelfare {
  /** A smaller gain than this share of consumption may be the solution's own error. */
  private static final double LEAST_GAIN = 1e-7;

  private final GridEconomy economy;
  private final List<Entrants> start;
  private final List<LifetimeUtility> with;
  private final List<LifetimeUtility> without;

  private final double onNewborn;
  private final double estateTax;

  /**
   * A point of one group's grid, for the newborn or for the others, and the share of all households
   * who are there.
   */
  private record GridPoint(int group, boolean newborn, int point, double capital, double share) {}

  /** Takes two courses that begin in the same period, with the same households. */
  ExactWelfare(GridEconomy economy, Course withEvents, Course withoutEvents) {
    this.economy = economy;
    start = withEvents.start();
    List<LifetimeUtility> after = LifetimeUtility.of(economy, withEvents.end());
    List<LifetimeUtility> before = LifetimeUtility.of(economy, withoutEvents.end());
    with = LifetimeUtility.of(economy, withEvents, after);
    without = LifetimeUtility.of(economy, withoutEvents, before);
    estateTax = economy.regimes().rates(EventTime.NO_EVENTS).estateTax();
    onNewborn =
        economy.model().hasLife()
            ? gain(
                economy, ofNewborn(withEvents.end(), after), ofNewborn(withoutEvents.end(), before))
            : Double.NaN;
  }

  /** Each group's sum over its newborn, in a long run. */
  private List<UtilitySum> ofNewborn(LongRun longRun, List<LifetimeUtility> utility) {
    return economy.each(
        g -> {
          GroupGrid grid = economy.groups().get(g);
          double[][] mass = longRun.entrants().get(g).mass();
          UtilitySum sum = UtilitySum.NONE;
          for (int cell = 0; grid.moves().isNewborn(cell); cell++) {
            for (int j = 0; j < mass[cell].length; j++) {
              sum = sum.plus(grid.group().share() * mass[cell][j], utility.get(g).at(cell, j));
            }
          }
          return sum;
        });
  }

  private void addPoints(int g, boolean newborn, List<GridPoint> points) {
    GroupGrid grid = economy.groups().get(g);
    double[] held =
        grid.byPoint(start.get(g).mass(), cell -> grid.moves().isNewborn(cell) == newborn);
    for (int j = 0; j < held.length; j++) {
      if (held[j] > 0) {
        double capital =
            economy.continuum().alike(g) ? Portable.dot(held, grid.grid()) : grid.grid()[j];
        points.add(
            new GridPoint(
                g,
                newborn,
                j,
                newborn ? Life.inherited(capital, estateTax) : capital,
                grid.group().share() * held[j]));
      }
    }
  }

  WelfareEffects effects() {
    List<GridPoint> points = new ArrayList<>();
    Mean winners = new Mean();
    Mean own = new Mean();
    for (int g = 0; g < start.size(); g++) {
      GroupGrid grid = economy.groups().get(g);
      addPoints(g, false, points);
      addPoints(g, true, points);
      for (int cell = 0; cell < grid.cells(); cell++) {
        addOwnGains(g, cell, winners, own);
      }
    }
    List<Double> byType =
        IntStream.range(0, economy.model().types().size())
            .mapToObj(
                type ->
                    gain(
                        points,
                        point -> economy.groups().get(point.group).group().type() == type ? 1 : 0))
            .toList();
    Map<Integer, Double> byAge = new TreeMap<>();
    Decades.of(economy.model())
        .firstAges()
        .forEach(
            first ->
                byAge.put(first, gain(points, point -> 1, age -> Decades.holding(age) == first)));
    return new WelfareEffects(
        gain(points, point -> 1),
        byFifth(points),
        byType,
        winners.get(),
        own.get(),
        byAge,
        onNewborn);
  }

  private void addOwnGains(int g, int cell, Mean winners, Mean own) {
    double[] mass = start.get(g).mass()[cell];
    double[] gains = new double[mass.length];
    Arrays.setAll(
        gains,
        j -> with.get(g).at(cell, j).gainOver(without.get(g).at(cell, j), economy.utility(g)));
    for (int j = 0; j < mass.length; j++) {
      double weight = economy.groups().get(g).group().share() * mass[j];
      if (weight > 0 && Double.isFinite(gains[j])) {
        // A point stands for those up to half way to its neighbours, unless all there are alike.
        boolean spread = j > 0 && j < mass.length - 1 && !economy.continuum().alike(g);
        double range = spread ? Math.abs(gains[j + 1] - gains[j - 1]) / 2 : 0;
        double above = gains[j] - LEAST_GAIN;
        winners.add(
            range > 0 ? Portable.clamp(0.5 + above / range, 0, 1) : above > 0 ? 1 : 0, weight);
        own.add(gains[j], weight);
      }
    }
  }

  /**
   * Households with the same capital are shared out in proportion where a cut goes through them.
   */
  private List<Double> byFifth(List<GridPoint> points) {
    NavigableMap<Double, Double> upTo = new TreeMap<>();
    points.forEach(point -> upTo.merge(point.capital, point.share, Double::sum));
    double sum = 0;
    for (Map.Entry<Double, Double> entry : upTo.entrySet()) {
      sum += entry.getValue();
      entry.setValue(sum);
    }
    List<Double> effects = new ArrayList<>();
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      double from = (double) fifth / Fifths.COUNT;
      double to = (fifth + 1.0) / Fifths.COUNT;
      effects.add(
          gain(
              points,
              point -> {
                Map.Entry<Double, Double> poorer = upTo.lowerEntry(point.capital);
                double bottom = poorer == null ? 0 : poorer.getValue();
                double top = upTo.getOrDefault(point.capital, 0.0);
                return top > bottom
                    ? Math.max(0, Math.min(top, to) - Math.max(bottom, from)) / (top - bottom)
                    : 0;
              }));
    }
    return effects;
  }

  /** The effect on a group that has a given part of the households at each point. */
  private double gain(List<GridPoint> points, ToDoubleFunction<GridPoint> part) {
    return gain(points, part, age -> true);
  }

  /** The same for some ages alone; NaN if nobody is of those. */
  private double gain(List<GridPoint> points, ToDoubleFunction<GridPoint> part, IntPredicate ages) {
    List<UtilitySum> struck = economy.each(g -> UtilitySum.NONE);
    List<UtilitySum> base = economy.each(g -> UtilitySum.NONE);
    for (GridPoint point : points) {
      int g = point.group;
      double weight = part.applyAsDouble(point) * economy.groups().get(g).group().share();
      double[][] mass = start.get(g).mass();
      CellMoves moves = economy.groups().get(g).moves();
      Life life = economy.groups().get(g).group().life();
      for (int cell = 0; weight > 0 && cell < mass.length; cell++) {
        if (moves.isNewborn(cell) != point.newborn
            || (life != null && !ages.test(life.firstAge() + cell / moves.cellsOfAnAge()))) {
          continue;
        }
        double share = weight * mass[cell][point.point];
        struck.set(g, struck.get(g).plus(share, with.get(g).at(cell, point.point)));
        base.set(g, base.get(g).plus(share, without.get(g).at(cell, point.point)));
      }
    }
    return base.stream().anyMatch(sum -> sum.solvent() > 0)
        ? gain(economy, struck, base)
        : Double.NaN;
  }

  /** The effect on all groups together, from each one's sums of utility with and without events. */
  static double gain(GridEconomy economy, List<UtilitySum> struck, List<UtilitySum> base) {
    Gains gains = new Gains(economy.continuum().steady().consumption());
    for (int g = 0; g < struck.size(); g++) {
      gains.add(economy.utility(g).preferences().riskAversion(), struck.get(g), base.get(g));
    }
    return gains.share();
  }
}
