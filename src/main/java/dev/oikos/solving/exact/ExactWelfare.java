package dev.oikos.solving.exact;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.measures.Gains;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares each household's lifetime utility with and without events, when their first news comes.
 */
final class ExactWelfare {
  /** A smaller gain than this share of consumption may be the solution's own error. */
  private static final double LEAST_GAIN = 1e-7;

  private final GridEconomy economy;
  private final List<Household> households = new ArrayList<>();
  private final Mean winners = new Mean();
  private final Mean ownGain = new Mean();
  private final double onNewborn;

  /**
   * A household that stands for all at one point of a cell, with its lifetime utility.
   *
   * @param group its position
   * @param share of the population
   * @param capital by which it is ranked: that before any event
   */
  private record Household(
      int group, int age, double share, double capital, UtilitySum with, UtilitySum without) {}

  /** Takes two paths that begin in the same period, with the same households. */
  ExactWelfare(GridEconomy economy, TransitionPath withEvents, TransitionPath withoutEvents) {
    this.economy = economy;
    List<UtilityGrid> after = withEvents.end().groups().stream().map(UtilityGrid::ofLife).toList();
    List<UtilityGrid> before =
        withoutEvents.end().groups().stream().map(UtilityGrid::ofLife).toList();
    List<UtilityGrid> with = UtilityGrid.ofLives(economy, withEvents, after);
    List<UtilityGrid> without = UtilityGrid.ofLives(economy, withoutEvents, before);
    List<GroupPeriod> start = withoutEvents.plan(withEvents.first()).followedBy(withEvents.start());
    for (int g = 0; g < start.size(); g++) {
      for (int cell = 0; cell < start.get(g).step().cells(); cell++) {
        add(g, start.get(g), cell, with.get(g), without.get(g));
      }
    }
    onNewborn =
        gain(economy, newborn(withEvents.end(), after), newborn(withoutEvents.end(), before));
  }

  private List<UtilitySum> newborn(LongRun longRun, List<UtilityGrid> lives) {
    return economy.each(
        g -> {
          GroupPeriod own = longRun.groups().get(g);
          int cells = own.step().isNewborn(0) ? own.step().cellsOfAnAge() : 0;
          double[][] mass = Arrays.copyOf(own.entering().mass(), cells);
          return UtilitySum.NONE.plus(own.group().share(), lives.get(g).total(mass));
        });
  }

  private void add(int g, GroupPeriod start, int cell, UtilityGrid with, UtilityGrid without) {
    Group group = start.group();
    double[] mass = start.entering().mass()[cell];
    double[] gains = new double[mass.length];
    Arrays.setAll(gains, j -> with.at(cell, j).gainOver(without.at(cell, j), group.utility()));
    for (int j : IntStream.range(0, mass.length).filter(j -> mass[j] > 0).toArray()) {
      double share = group.share() * mass[j];
      // Households who are alike rank at their mean, although the lottery has spread them.
      double capital = group.alike() ? start.total(start.capital()) : start.capital()[cell][j];
      int age = start.step().age(cell);
      households.add(new Household(g, age, share, capital, with.at(cell, j), without.at(cell, j)));
      if (Double.isFinite(gains[j])) {
        // A point stands for those up to half way to its neighbours, unless all there are alike.
        boolean spread = j > 0 && j < mass.length - 1 && !group.alike();
        double range = spread ? Math.abs(gains[j + 1] - gains[j - 1]) / 2 : 0;
        double above = gains[j] - LEAST_GAIN;
        winners.add(
            range > 0 ? Portable.clamp(0.5 + above / range, 0, 1) : above > 0 ? 1 : 0, share);
        ownGain.add(gains[j], share);
      }
    }
  }

  WelfareEffects effects() {
    List<Double> byType =
        IntStream.range(0, economy.model().types().size())
            .mapToObj(
                type ->
                    gain(each -> economy.steps().get(each.group).group().type() == type ? 1 : 0))
            .toList();
    Map<Integer, Double> byAge = new TreeMap<>();
    for (int first : Decades.of(economy.model()).firstAges().toArray()) {
      byAge.put(first, gain(each -> Decades.holding(each.age) == first ? 1 : 0));
    }
    return new WelfareEffects(
        gain(each -> 1), byFifth(), byType, winners.get(), ownGain.get(), byAge, onNewborn);
  }

  /**
   * Households with the same capital are shared out in proportion where a cut goes through them.
   */
  private List<Double> byFifth() {
    Map<Double, Double> shares = new TreeMap<>();
    households.forEach(each -> shares.merge(each.capital, each.share, Double::sum));
    List<Double> effects = new ArrayList<>();
    for (double fifth = 0; fifth < Fifths.COUNT; fifth++) {
      Map<Double, Double> parts = new HashMap<>();
      double bottom = 0;
      for (Map.Entry<Double, Double> each : shares.entrySet()) {
        double top = bottom + each.getValue();
        double within =
            Math.min(top, (fifth + 1) / Fifths.COUNT) - Math.max(bottom, fifth / Fifths.COUNT);
        parts.put(each.getKey(), within > 0 ? within / (top - bottom) : 0);
        bottom = top;
      }
      effects.add(gain(each -> parts.getOrDefault(each.capital, 0.0)));
    }
    return effects;
  }

  /** The effect on a part of those for whom each household stands. */
  private double gain(ToDoubleFunction<Household> part) {

    List<UtilitySum> with =
        new ArrayList<>(Collections.nCopies(economy.steps().size(), UtilitySum.NONE));
    List<UtilitySum> without = new ArrayList<>(with);
    for (Household each : households) {
      double share = each.share * part.applyAsDouble(each);
      with.set(each.group, with.get(each.group).plus(share, each.with));
      without.set(each.group, without.get(each.group).plus(share, each.without));
    }
    return gain(economy, with, without);
  }

  /**
   * The effect on all groups together, from each one's sums of utility; NaN if those are of nobody.
   */
  static double gain(GridEconomy economy, List<UtilitySum> struck, List<UtilitySum> base) {
    Gains gains = new Gains(economy.continuum().steady().consumption());
    for (int g = 0; g < struck.size(); g++) {
      Preferences tastes = economy.steps().get(g).group().spec().preferences();
      gains.add(tastes.riskAversion(), struck.get(g), base.get(g));
    }
    return base.stream().anyMatch(sum -> sum.solvent() > 0) ? gains.share() : Double.NaN;
  }
}
