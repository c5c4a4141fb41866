package dev.oikos.optimum;

import dev.oikos.analysis.Inequality;
import dev.oikos.analysis.Mean;
import dev.oikos.economy.Model;
import dev.oikos.numeric.Portable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The long-run equilibrium that some choices lead to. It raises or lowers K throughout the run's
 * own forecast until households supply that much. Those who are not checked hold what they did.
 *
 * @param capital K
 * @param typeCapital each checked type's mean capital, by its position
 */
record Equilibrium(double capital, double gini, Map<Integer, Double> typeCapital) {
  private static final int MOST_TRIALS = 18;
  private static final double FIRST_STEP = 0.003;
  private static final double CLEARED = 0.004;

  /** The groups that are checked, and everyone else. */
  record Population(Model model, Observed run, List<Distribution> groups, List<Group> checked) {
    boolean checks(int type) {
      return checked.stream().anyMatch(group -> group.type() == type);
    }
  }

  /**
   * What households hold at one level of K.
   *
   * @param excess the log of the capital that they supply over what the prices stand for
   * @param shares each group's, at the points of its grid
   */
  private record Guess(double raise, double excess, double capital, List<double[]> shares) {}

  /**
   * Searches for it.
   *
   * @param choices for a forecast and the position of a group
   * @return nothing if the market does not clear
   */
  static Optional<Equilibrium> find(
      Population population,
      PriceForecast forecast,
      BiFunction<PriceForecast, Integer, Choices> choices) {
    Guess low = null;
    Guess high = null;
    double raise = 0;
    double step = FIRST_STEP;
    for (int count = 0; count < MOST_TRIALS; count++) {
      Guess trial = attempt(population, forecast, raise, choices);
      if (Math.abs(trial.excess) < CLEARED) {
        return Optional.of(between(population, trial, trial));
      }
      low = trial.excess > 0 ? trial : low;
      high = trial.excess > 0 ? high : trial;
      if (low == null || high == null) {
        raise += Math.copySign(step, trial.excess);
        step *= 2;
        if (Math.abs(raise) > 1) {
          return Optional.empty();
        }
      } else if (low.excess - high.excess < 0.06 || high.raise - low.raise < 1e-5) {
        break;
      } else {
        // Supply can be very steep, so the secant is kept away from both ends.
        double share = Portable.clamp(low.excess / (low.excess - high.excess), 0.15, 0.85);
        raise = low.raise + share * (high.raise - low.raise);
      }
    }
    return low == null || high == null
        ? Optional.empty()
        : Optional.of(between(population, low, high));
  }

  private static Guess attempt(
      Population population,
      PriceForecast base,
      double raise,
      BiFunction<PriceForecast, Integer, Choices> choices) {
    PriceForecast forecast = base.raised(raise);
    Model model = population.model;
    double capital = 0;
    double labour = 0;
    for (int type = 0; type < model.types().size(); type++) {
      if (!population.checks(type)) {
        Group rest = Selection.whole(model, type, population.run.stretch().time(), 0);
        capital += rest.share() * rest.kappa() * population.run.types().get(type).capital();
        labour += rest.share() * rest.lambda() * population.run.types().get(type).labour();
      }
    }
    List<double[]> shares = new ArrayList<>();
    for (Group group : population.checked) {
      Distribution distribution = population.groups.get(shares.size());
      distribution.settle(forecast, choices.apply(forecast, shares.size()));
      capital += group.share() * group.kappa() * distribution.meanCapital();
      labour += group.share() * distribution.chosenLabour();
      shares.add(distribution.shares());
    }
    // Prices stand for K / L, so where hours are chosen more of them call for more capital.
    int centre = forecast.centres()[forecast.centres().length / 2];
    double more =
        model.economy().labourIsChosen() ? labour / forecast.market(centre).prices().labour() : 1;
    double demanded = more * forecast.capital(centre);
    return new Guess(raise, Portable.log(Math.max(capital / demanded, 1e-9)), demanded, shares);
  }

  /** The mix of two trials in which supply meets demand. */
  private static Equilibrium between(Population population, Guess low, Guess high) {
    double over = Portable.exp(low.excess) - 1;
    double ofHigh = low == high ? 0 : over / (over + 1 - Portable.exp(high.excess));
    List<Mass> everyone = others(population);
    Map<Integer, Mean> types = new TreeMap<>();
    for (int g = 0; g < population.checked.size(); g++) {
      Group group = population.checked.get(g);
      double[] grid = population.groups.get(g).grid();
      Mean own = types.computeIfAbsent(group.type(), unused -> new Mean());
      for (int i = 0; i < grid.length; i++) {
        double share =
            group.share() * ((1 - ofHigh) * low.shares.get(g)[i] + ofHigh * high.shares.get(g)[i]);
        own.add(grid[i], share);
        everyone.add(new Mass(grid[i], share));
      }
    }
    Map<Integer, Double> typeCapital = new TreeMap<>();
    types.forEach((type, mean) -> typeCapital.put(type, mean.get()));
    return new Equilibrium(
        (1 - ofHigh) * low.capital + ofHigh * high.capital, gini(everyone), typeCapital);
  }

  private record Mass(double capital, double share) {}

  /**
   * Those who are not checked, spread as in the last period around their means over the stretch.
   */
  private static List<Mass> others(Population population) {
    Model model = population.model;
    Map<Integer, List<Observed.Holding>> sampled =
        population.run.households().stream().collect(Collectors.groupingBy(Observed.Holding::type));
    List<Mass> masses = new ArrayList<>();
    for (int type = 0; type < model.types().size(); type++) {
      if (!population.checks(type)) {
        double mean = population.run.types().get(type).capital();
        List<Observed.Holding> own =
            sampled.getOrDefault(type, List.of(new Observed.Holding(type, mean)));
        double last = own.stream().mapToDouble(Observed.Holding::capital).average().orElseThrow();
        double share = (double) model.types().get(type).members() / model.households() / own.size();
        own.forEach(
            each ->
                masses.add(
                    new Mass(
                        last > 0 && mean > 0 ? each.capital() * mean / last : each.capital(),
                        share)));
      }
    }
    return masses;
  }

  private static double gini(List<Mass> masses) {
    masses.sort(Comparator.comparingDouble(Mass::capital));
    return Inequality.gini(
        masses.stream().mapToDouble(Mass::share).toArray(),
        masses.stream().mapToDouble(Mass::capital).toArray());
  }
}
