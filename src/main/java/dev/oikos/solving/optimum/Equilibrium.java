package dev.oikos.solving.optimum;

import dev.oikos.economy.Model;
import dev.oikos.economy.Supply;
import dev.oikos.solving.grid.CapitalMarket;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.Masses;
import dev.oikos.solving.grid.Problem;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * The long-run equilibrium of optimal choices, where there is no exact solution. The search shifts
 * K up or down throughout the forecast that was fitted to the run, until households supply as much
 * capital as the prices assume. Types whose problems are not solved keep what they had in the run.
 */
record Equilibrium(LongRunMeans means, List<GroupPeriod> groups) {
  static final Equilibrium UNKNOWN = new Equilibrium(LongRunMeans.UNKNOWN, List.of());

  private static final double TOLERANCE = 3e-3;

  /** Supply can be all but vertical, so the first step is a short one. */
  private static final double FIRST_SLOPE = -50;

  /** The share of K that may lie at the top of the grids. */
  private static final double MOST_AT_THE_TOP = 0.01;

  private static final int MOST_POINTS = 600;
  private static final int LEAST_POINTS = 100;
  private static final int CELLS = 5000;

  /**
   * Searches from some problems that are solved at the run's own prices, and leaves them as they
   * are.
   *
   * @return {@link #UNKNOWN} if no K was found that clears the market, or the households there have
   *     not settled
   */
  static Equilibrium find(SimulatedStretch run, PriceForecast forecast, List<Problem> problems) {
    Model model = problems.get(0).group().model();
    IntPredicate unsolved =
        type -> problems.stream().noneMatch(problem -> problem.group().type() == type);
    Supply others = run.supply(model, unsolved);
    int nodes = forecast.graph(0).recurrent().length;
    CapitalMarket market =
        new CapitalMarket(
            problems.stream().map(Problem::copy).toList(),
            problems.stream().map(problem -> forwardStep(problem.group(), nodes)).toList(),
            TOLERANCE,
            FIRST_SLOPE);
    // Prices fix only the ratio K / L. So if households choose more hours than were forecast, the
    // firm demands more capital in proportion.
    ToDoubleFunction<CapitalMarket.Trial> size =
        tried ->
            model.economy().labourIsChosen()
                ? tried.supplied().plus(1, others).effectiveLabour()
                    / tried.prices().assumed().effectiveLabour()
                : 1;
    ToDoubleFunction<CapitalMarket.Trial> held =
        tried -> tried.supplied().plus(1, others).effectiveCapital() / size.applyAsDouble(tried);
    Progress.at("the optimum at the run's prices");
    CapitalMarket.Outcome found =
        market.clear(
            shift -> market.trial(forecast.graph(shift), held), Double.NEGATIVE_INFINITY, 1);
    CapitalMarket.Trial trial = found.trial();
    if (found.end() != CapitalMarket.End.CLEARED
        || !trial.settled()
        || trial.reachesTheTop(MOST_AT_THE_TOP)) {
      return UNKNOWN;
    }
    Masses everyone = run.capital(model, unsolved);
    double mpc = run.propensity(unsolved);
    Map<Integer, Double> types = new TreeMap<>();
    for (GroupPeriod own : trial.groups()) {
      own.addCapital(everyone);
      mpc += own.group().share() * own.propensity();
      double mean = own.total(own.capital()) / (1 + trial.excess());
      types.merge(own.group().type(), own.group().standing().share() * mean, Double::sum);
    }
    double capital = size.applyAsDouble(trial) * trial.prices().resting().prices().capital();
    LongRunMeans means = new LongRunMeans(capital, everyone.concentration().gini(), mpc, types);
    // One more step of the secant takes out the excess that was left.
    double step = Portable.exp(-trial.excess() / market.slope());
    return new Equilibrium(means.times(step), trial.groups());
  }

  static ForwardStep forwardStep(Group group, int nodes) {
    int points = Math.max(LEAST_POINTS, Math.min(MOST_POINTS, CELLS / (nodes * group.states())));
    // A rare state of very high pay makes a few households far richer than the usual grid reaches.
    double wider =
        group.standing().lambda() > 0
            ? Math.max(1, group.highestProductivity() / (10 * group.standing().lambda()))
            : 1;
    double least = group.budget().leastCapital();
    return new ForwardStep(
        group, Grids.fromTheLimit(least, wider * group.scale(), 0.15 / wider, points), false);
  }
}
