package dev.oikos.solving.optimum;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.Supply;
import dev.oikos.economy.TypeSpec;
import dev.oikos.solving.grid.CapitalMarket;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.GridPolicy;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Masses;
import dev.oikos.solving.grid.PriceGraph;
import dev.oikos.solving.grid.Problem;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The long-run equilibrium of optimal choices, where there is no exact solution. The search shifts
 * K up or down throughout the forecast that was fitted to the run, until households supply as much
 * capital as the prices assume. Types whose problems are not solved keep what they had in the run.
 */
record Equilibrium(LongRunMeans means, List<Distribution> distributions) {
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
   * @return nothing if no K was found that clears the market, or the households there have not
   *     settled
   */
  static Optional<Equilibrium> find(
      SimulatedStretch run, PriceForecast forecast, List<Problem> problems) {
    Model model = problems.get(0).group().model();
    IntPredicate unsolved =
        type -> problems.stream().noneMatch(problem -> problem.group().type() == type);
    Supply others = supply(model, run, unsolved);
    int nodes = forecast.graph(0).recurrent().length;
    CapitalMarket market =
        new CapitalMarket(
            problems.stream().map(Problem::copy).toList(),
            problems.stream().map(problem -> forwardStep(problem.group(), nodes)).toList(),
            TOLERANCE,
            FIRST_SLOPE);
    // Prices fix only the ratio K / L. So if households choose more hours than were forecast, the
    // firm demands more capital in proportion.
    ToDoubleBiFunction<PriceGraph, Supply> size =
        (prices, supplied) ->
            model.economy().labourIsChosen()
                ? supplied.plus(1, others).effectiveLabour() / prices.assumed().effectiveLabour()
                : 1;
    CapitalMarket.Outcome found =
        market.clear(
            shift -> {
              Progress.at("the optimum at the run's prices");
              PriceGraph prices = forecast.graph(shift);
              return market.trial(
                  prices,
                  supplied ->
                      supplied.plus(1, others).effectiveCapital()
                          / size.applyAsDouble(prices, supplied));
            },
            Double.NEGATIVE_INFINITY,
            1);
    CapitalMarket.Trial trial = found.trial();
    if (found.end() != CapitalMarket.End.CLEARED
        || !trial.settled()
        || trial.reachesTheTop(MOST_AT_THE_TOP)) {
      return Optional.empty();
    }
    PriceGraph prices = trial.prices();
    double capital =
        size.applyAsDouble(prices, trial.supplied())
            * prices.nodes().get(prices.recurrent()[0]).prices().capital();
    // One more step of the secant takes out the excess that was left.
    LongRunMeans means =
        means(model, run, unsolved, trial, capital)
            .times(Portable.exp(-trial.excess() / market.slope()));
    return Optional.of(new Equilibrium(means, trial.entering()));
  }

  static ForwardStep forwardStep(Group group, int nodes) {
    int points = Math.max(LEAST_POINTS, Math.min(MOST_POINTS, CELLS / (nodes * group.states())));
    // A rare state of very high pay makes a few households far richer than the usual grid reaches.
    double wider =
        group.standing().lambda() > 0
            ? Math.max(1, group.highestProductivity() / (10 * group.standing().lambda()))
            : 1;
    return new ForwardStep(
        group,
        Grids.fromTheLimit(
            group.budget().leastCapital(), wider * group.scale(), 0.15 / wider, points),
        false);
  }

  /** The capital and labour that some types supplied in the run. */
  private static Supply supply(Model model, SimulatedStretch run, IntPredicate among) {
    Supply sum = Supply.NONE;
    for (int type : IntStream.range(0, model.types().size()).filter(among).toArray()) {
      TypeSpec spec = model.types().get(type);
      ToDoubleFunction<Column> trait =
          column -> column.of(spec) * column.factor(model.events(), type, run.time());
      SimulatedStretch.TypeMeans own = run.types().get(type);
      double capital = trait.applyAsDouble(Column.CAPITAL_PRODUCTIVITY) * own.capital();
      double labour = trait.applyAsDouble(Column.LABOUR_PRODUCTIVITY) * own.labour();
      sum =
          sum.plus(
              (double) spec.members() / model.households(),
              Supply.even(capital, labour, own.capital(), 0, 0, 0));
    }
    return sum;
  }

  private static LongRunMeans means(
      Model model,
      SimulatedStretch run,
      IntPredicate unsolved,
      CapitalMarket.Trial trial,
      double capital) {
    Masses everyone = run.capital(model, unsolved);
    double mpc =
        run.households().stream()
            .mapToDouble(each -> unsolved.test(each.type()) ? each.mpc() : 0)
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    Map<Integer, Double> types = new TreeMap<>();
    for (int i = 0; i < trial.entering().size(); i++) {
      GridPolicy policy = trial.policies().get(i);
      Group group = policy.step().group();
      double[][] mass = trial.entering().get(i).mass();
      policy.addCapital(trial.entering().get(i), everyone);
      mpc += group.share() * policy.propensity(mass);

      double mean = Grids.total(mass, policy.capital()) / (1 + trial.excess());
      types.merge(group.type(), group.standing().share() * mean, Double::sum);
    }
    return new LongRunMeans(capital, everyone.concentration().gini(), mpc, types);
  }
}
