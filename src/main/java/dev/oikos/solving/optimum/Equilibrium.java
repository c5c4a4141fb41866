package dev.oikos.solving.optimum;

import dev.oikos.economy.Model;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Inequality;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The long-run equilibrium of optimal choices, where there is no exact solution. The search shifts
 * K up or down throughout the forecast that was fitted to the run, until households supply as much
 * capital as the prices assume. Types whose problems are not solved keep the capital that they held
 * in the run.
 */
final class Equilibrium {
  private static final int MOST_TRIALS = 18;
  private static final double FIRST_STEP = 0.003;
  private static final double TOLERANCE = 0.004;

  /** The share of K that may lie at the top of the grids. */
  private static final double MOST_AT_THE_TOP = 0.01;

  private Equilibrium() {}

  /**
   * The households of the economy. Types without a checked group are taken from the run as they
   * were.
   *
   * @param groups the distribution of each checked group, in the same order
   * @param checked the groups whose problems are solved
   */
  record Population(
      Model model, SimulatedStretch run, List<Distribution> groups, List<Group> checked) {
    boolean checks(int type) {
      return checked.stream().anyMatch(group -> group.type() == type);
    }
  }

  /**
   * What households hold at one trial level of K.
   *
   * @param logShift how much higher log K is than in the run
   * @param excess the log of the ratio of the capital supplied to the capital demanded
   * @param capital the capital that the firm demands at the trial's prices
   * @param shares each group's histogram over its grid
   * @param mpc the checked groups' part of the population's mean MPC
   * @param settled whether the searches for every group's choices and distribution came to an end
   */
  private record TrialEconomy(
      double logShift,
      double excess,
      double capital,
      List<double[]> shares,
      double mpc,
      boolean settled) {}

  /**
   * Brackets the equilibrium by steps that double, and then narrows the bracket by the secant
   * method.
   *
   * @return nothing if no K was found that clears the market
   */
  static Optional<LongRunMeans> find(Population population, PriceForecast forecast) {
    TrialEconomy low = null;
    TrialEconomy high = null;
    double logShift = 0;
    double step = FIRST_STEP;
    for (int count = 0; count < MOST_TRIALS; count++) {
      TrialEconomy trial = trial(population, forecast, logShift);
      if (Math.abs(trial.excess) < TOLERANCE) {
        return interpolate(population, trial, trial);
      }
      low = trial.excess > 0 ? trial : low;
      high = trial.excess > 0 ? high : trial;
      if (low == null || high == null) {
        logShift += Math.copySign(step, trial.excess);
        step *= 2;
        if (Math.abs(logShift) > 1) {
          return Optional.empty();
        }
      } else if (low.excess - high.excess < 0.06 || high.logShift - low.logShift < 1e-5) {
        return interpolate(population, low, high);
      } else {
        // Supply can be very steep, so the secant is kept away from both ends.
        double share = Portable.clamp(low.excess / (low.excess - high.excess), 0.15, 0.85);
        logShift = low.logShift + share * (high.logShift - low.logShift);
      }
    }
    return Optional.empty();
  }

  private static TrialEconomy trial(Population population, PriceForecast base, double logShift) {
    Progress.at("the optimum at the run's prices");
    PriceForecast forecast = base.raised(logShift);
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
    double mpc = 0;
    boolean settled = true;
    for (Group group : population.checked) {
      Distribution distribution = population.groups.get(shares.size());
      settled &= distribution.solve(forecast);
      mpc += group.share() * distribution.meanPropensity();
      capital += group.share() * group.kappa() * distribution.meanCapital();
      labour += group.share() * distribution.chosenLabour();
      shares.add(distribution.shares());
    }
    // Prices fix only the ratio K / L. So if households choose more hours than were
    // forecast, the firm demands more capital in proportion.
    int centre = forecast.centralNodes()[forecast.centralNodes().length / 2];
    double labourRatio =
        model.economy().labourIsChosen() ? labour / forecast.market(centre).prices().labour() : 1;
    double demanded = labourRatio * forecast.capital(centre);
    return new TrialEconomy(
        logShift,
        Portable.log(
            Math.max(
                capital / (demanded + labourRatio * forecast.heldBeyondCapital(centre)), 1e-9)),
        demanded,
        shares,
        mpc,
        settled);
  }

  /**
   * Mixes the distributions of two trials, with the weights at which supply equals demand. There is
   * no answer if either has not settled, or if much of the capital lies at the top of a grid, which
   * cuts saving off.
   */
  private static Optional<LongRunMeans> interpolate(
      Population population, TrialEconomy low, TrialEconomy high) {
    double excessSupply = Portable.exp(low.excess) - 1;
    double weightOfHigh =
        low == high ? 0 : excessSupply / (excessSupply + 1 - Portable.exp(high.excess));
    List<Mass> everyone = uncheckedHouseholds(population);
    Map<Integer, Mean> types = new TreeMap<>();
    double atTheTop = 0;
    for (int g = 0; g < population.checked.size(); g++) {
      Group group = population.checked.get(g);
      double[] grid = population.groups.get(g).grid();
      Mean own = types.computeIfAbsent(group.type(), unused -> new Mean());
      for (int i = 0; i < grid.length; i++) {
        double share =
            group.share()
                * ((1 - weightOfHigh) * low.shares.get(g)[i]
                    + weightOfHigh * high.shares.get(g)[i]);
        own.add(grid[i], share);
        everyone.add(new Mass(grid[i], share));
        atTheTop += i == grid.length - 1 ? share * grid[i] : 0;
      }
    }
    if (!low.settled || !high.settled || atTheTop > MOST_AT_THE_TOP * low.capital) {
      return Optional.empty();
    }
    Map<Integer, Double> typeCapital = new TreeMap<>();
    types.forEach((type, mean) -> typeCapital.put(type, mean.get()));
    return Optional.of(
        new LongRunMeans(
            (1 - weightOfHigh) * low.capital + weightOfHigh * high.capital,
            gini(everyone),
            (1 - weightOfHigh) * low.mpc
                + weightOfHigh * high.mpc
                + uncheckedPropensity(population),
            typeCapital));
  }

  /** The part of the population's mean MPC that is due to the types that are not solved. */
  private static double uncheckedPropensity(Population population) {
    Mean mpc = new Mean();
    for (SimulatedStretch.Holding each : population.run.households()) {
      mpc.add(population.checks(each.type()) ? 0 : each.mpc());
    }
    return population.run.households().isEmpty() ? 0 : mpc.get();
  }

  private record Mass(double capital, double share) {}

  /**
   * Returns the capital of the types that are not solved. Each has the distribution that was
   * sampled in the run's last period, scaled to the type's mean over the stretch.
   */
  private static List<Mass> uncheckedHouseholds(Population population) {
    Model model = population.model;
    Map<Integer, List<SimulatedStretch.Holding>> sampled =
        population.run.households().stream()
            .collect(Collectors.groupingBy(SimulatedStretch.Holding::type));
    List<Mass> masses = new ArrayList<>();
    for (int type = 0; type < model.types().size(); type++) {
      if (!population.checks(type)) {
        double mean = population.run.types().get(type).capital();
        List<SimulatedStretch.Holding> own =
            sampled.getOrDefault(
                type, List.of(new SimulatedStretch.Holding(type, mean, Double.NaN, null)));
        double last =
            own.stream().mapToDouble(SimulatedStretch.Holding::capital).average().orElseThrow();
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
