package dev.oikos.solving.exact;

import dev.oikos.economy.Utility;
import dev.oikos.economy.measures.Gains;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.GridPolicy;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Compares each household's lifetime utility with and without events, when their first news comes.
 */
final class ExactWelfare {
  /** A smaller gain than this share of consumption may be the solution's own error. */
  private static final double LEAST_GAIN = 1e-7;

  private final GridEconomy economy;
  private final List<Distribution> start;
  private final List<UtilityGrid> with;
  private final List<UtilityGrid> without;

  /**
   * By group, cell and point, the capital by which households are ranked: that before any event.
   */
  private final List<double[][]> capital;

  private final double onNewborn;

  /** Picks some households, as a part of those of a group at each point of a cell. */
  private interface Part {
    double of(ForwardStep step, int cell, double capital);
  }

  /** Takes two paths that begin in the same period, with the same households. */
  ExactWelfare(GridEconomy economy, TransitionPath withEvents, TransitionPath withoutEvents) {
    this.economy = economy;
    start = withEvents.start();
    List<UtilityGrid> after = inLongRun(economy, withEvents.end());
    List<UtilityGrid> before = inLongRun(economy, withoutEvents.end());
    with = UtilityGrid.ofLives(economy, withEvents, after);
    without = UtilityGrid.ofLives(economy, withoutEvents, before);
    List<GridPolicy> unstruck = economy.policies(start, withoutEvents.plan(withEvents.first()));
    capital = economy.each(g -> ranking(start.get(g), unstruck.get(g).capital()));
    Part newborn = (step, cell, held) -> step.isNewborn(cell) ? 1 : 0;
    onNewborn =
        gain(
            economy,
            sums(withEvents.end().distributions(), after, newborn),
            sums(withoutEvents.end().distributions(), before, newborn));
  }

  private static List<UtilityGrid> inLongRun(GridEconomy economy, LongRun longRun) {
    return economy.policies(longRun.distributions(), longRun.plan()).stream()
        .map(policy -> UtilityGrid.ofLife(economy, policy))
        .toList();
  }

  /** Households who are alike rank at their mean, although the lottery has spread them. */
  private double[][] ranking(Distribution group, double[][] held) {
    if (!economy.continuum().alike(group.step().group())) {
      return held;
    }
    double[] mean = new double[held[0].length];
    Arrays.fill(mean, Grids.total(group.mass(), held));
    return Collections.nCopies(held.length, mean).toArray(double[][]::new);
  }

  WelfareEffects effects() {
    Mean winners = new Mean();
    Mean own = new Mean();
    for (int g = 0; g < start.size(); g++) {
      for (int cell = 0; cell < start.get(g).mass().length; cell++) {
        addOwnGains(g, cell, winners, own);
      }
    }
    List<Double> byType =
        IntStream.range(0, economy.model().types().size())
            .mapToObj(type -> gain((step, cell, held) -> step.group().type() == type ? 1 : 0))
            .toList();
    Map<Integer, Double> byAge = new TreeMap<>();
    Decades.of(economy.model())
        .firstAges()
        .forEach(
            first ->
                byAge.put(
                    first,
                    gain((step, cell, held) -> Decades.holding(step.age(cell)) == first ? 1 : 0)));
    return new WelfareEffects(
        gain((step, cell, held) -> 1),
        byFifth(),
        byType,
        winners.get(),
        own.get(),
        byAge,
        onNewborn);
  }

  private void addOwnGains(int g, int cell, Mean winners, Mean own) {
    Group group = start.get(g).step().group();
    Utility utility = economy.utility(group);
    boolean alike = economy.continuum().alike(group);
    double[] mass = start.get(g).mass()[cell];
    double[] gains = new double[mass.length];
    Arrays.setAll(
        gains, j -> with.get(g).at(cell, j).gainOver(without.get(g).at(cell, j), utility));
    for (int j = 0; j < mass.length; j++) {
      double weight = group.share() * mass[j];
      if (weight > 0 && Double.isFinite(gains[j])) {
        // A point stands for those up to half way to its neighbours, unless all there are alike.
        double range =
            j > 0 && j < mass.length - 1 && !alike ? Math.abs(gains[j + 1] - gains[j - 1]) / 2 : 0;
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
  private List<Double> byFifth() {
    NavigableMap<Double, Double> shares = new TreeMap<>();
    for (int g = 0; g < start.size(); g++) {
      double[][] mass = start.get(g).mass();
      for (int cell = 0; cell < mass.length; cell++) {
        for (int j = 0; j < mass[cell].length; j++) {
          shares.merge(
              capital.get(g)[cell][j],
              start.get(g).step().group().share() * mass[cell][j],
              Double::sum);
        }
      }
    }
    List<Double> effects = new ArrayList<>();
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      Map<Double, Double> parts = new HashMap<>();
      double bottom = 0;
      for (Map.Entry<Double, Double> each : shares.entrySet()) {
        double top = bottom + each.getValue();
        double within =
            Math.min(top, (fifth + 1.0) / Fifths.COUNT)
                - Math.max(bottom, (double) fifth / Fifths.COUNT);
        parts.put(each.getKey(), within > 0 ? within / (top - bottom) : 0);
        bottom = top;
      }
      effects.add(gain((step, cell, held) -> parts.getOrDefault(held, 0.0)));
    }
    return effects;
  }

  private double gain(Part part) {
    return gain(economy, sums(start, with, part), sums(start, without, part));
  }

  /** Each group's utility, added up over a part of its households. */
  private List<UtilitySum> sums(List<Distribution> groups, List<UtilityGrid> utility, Part part) {
    return economy.each(
        g -> {
          ForwardStep step = groups.get(g).step();
          double[][] mass = new double[step.cells()][step.grid().length];
          for (int cell = 0; cell < mass.length; cell++) {
            for (int j = 0; j < mass[cell].length; j++) {
              mass[cell][j] =
                  step.group().share()
                      * groups.get(g).mass()[cell][j]
                      * part.of(step, cell, capital.get(g)[cell][j]);
            }
          }
          return utility.get(g).total(mass);
        });
  }

  /**
   * The effect on all groups together, from each one's sums of utility; NaN if those are of nobody.
   */
  static double gain(GridEconomy economy, List<UtilitySum> struck, List<UtilitySum> base) {
    Gains gains = new Gains(economy.continuum().steady().consumption());
    for (int g = 0; g < struck.size(); g++) {
      gains.add(
          economy.steps().get(g).group().spec().preferences().riskAversion(),
          struck.get(g),
          base.get(g));
    }
    return base.stream().anyMatch(sum -> sum.solvent() > 0) ? gains.share() : Double.NaN;
  }
}
