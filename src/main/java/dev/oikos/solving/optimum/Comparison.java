package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.EventTime;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares a run and its policy with the optimum, given the prices that the run produced. */
public final class Comparison {
  /** The fewest periods to which a forecast of prices is fitted. */
  public static final int LEAST_PERIODS = 10;

  /** At most this many of a representative household's periods have their choices compared. */
  private static final int MOST_VISITED = 500;

  private final Settings settings;
  private final Model model;
  private final Replica policy;
  private final Workspace space;

  public Comparison(Settings settings, Policy policy, Workspace space) {
    this.settings = settings;
    this.policy = Replica.of(policy);
    this.space = space;
    model = settings.model();
  }

  /** Whether the population is one household, or copies of one that nothing sets apart. */
  public static boolean representative(Settings settings) {
    Model model = settings.model();
    return model.types().size() == 1
        && (model.households() == 1 || (settings.surveys().isEmpty() && !model.atRisk(0)));
  }

  /**
   * Whether the model leaves the distribution of capital undetermined. That is so when learners
   * differ from each other but face no individual risk, since any split of capital among them can
   * then last.
   */
  public static boolean unpinned(Settings settings) {
    Model model = settings.model();
    long riskless = IntStream.of(model.learners()).filter(type -> !model.atRisk(type)).count();
    return !representative(settings) && riskless > (settings.surveys().isEmpty() ? 1 : 0);
  }

  /** The policy's errors in the long runs of an exact solution are measured with this too. */
  public BehaviourRunner runner(int type) {
    return space.runner(type, policy);
  }

  /**
   * Measures the gaps in each stretch, and returns the worst of each kind.
   *
   * @param stretches those whose means are reported come first
   * @param global the representative household's solution without events, if the caller has one,
   *     which saves solving it again
   */
  public Gaps gaps(List<SimulatedStretch> stretches, @Nullable GlobalSolution global) {
    Gaps worst = Gaps.NONE;
    for (SimulatedStretch run : stretches) {
      Gaps own =
          representative(settings)
              ? ofRepresentative(run, global)
              : ofPriceTakers(run, Selection.types(model, stretches.get(0).types()));
      boolean means = run.reported() != null || representative(settings);
      worst = run == stretches.get(0) ? own : means ? worst.with(own) : worst.withPoliciesOf(own);
    }
    return worst;
  }

  private Choices learned(Group group) {
    return Choices.learned(group, runner(group.type()));
  }

  /**
   * Compares a representative household with the global solution. Choices are compared in states
   * that the run visited. Mean capital is compared with that of the optimal path under the same
   * shocks.
   */
  private Gaps ofRepresentative(SimulatedStretch run, @Nullable GlobalSolution known) {
    if (!model.economy().government().isConstant()) {
      // The global solution assumes constant tax rates, which a plug-in need not keep.
      return Gaps.NONE;
    }
    if (!model.debtIsNeutral()) {
      return Gaps.NONE;
    }
    if (model.hasChains()) {
      // The run's tables do not record which state of its chains the household was in.
      return Gaps.NONE;
    }
    EventTime from = run.stretch().time();
    GlobalSolution global =
        known != null && model.events().isEmpty() ? known : new GlobalSolution(settings, from);
    Problem problem = global.problem();
    Group group = problem.group();
    if (!problem.converged() || group.kappa() == 0 || group.lambda() == 0) {
      return Gaps.NONE;
    }
    Choices learned = learned(group);
    Shifts shifts = new Regimes(model).at(from);
    Rates rates = new Regimes(model).rates(from);
    PolicyErrors errors = new PolicyErrors();
    Mean actualCapital = new Mean();
    Mean optimalCapital = new Mean();
    int stride = Census.stride(run.periods().size(), MOST_VISITED);
    GlobalSolution.PeriodOutcome path = null;
    for (int t = 0; t < run.periods().size(); t++) {
      SimulatedStretch.Moment now = run.periods().get(t);
      int own = ownState(problem.traits(), now.labour());
      Traits traits = problem.traits().get(own);
      double capital = now.capital() / traits.kappa();
      double labour = now.labour() / traits.lambda();
      path =
          path == null
              ? global.outcome(now.technology(), own, capital, labour)
              : global.outcome(
                  now.technology(),
                  own,
                  global.saving(path),
                  model.economy().labourIsChosen() ? path.nextLabour() : labour);
      actualCapital.add(capital);
      optimalCapital.add(path.capital());
      if (t % stride == Draws.below(t / stride, 0, stride)) {
        GlobalSolution.PeriodOutcome best = global.outcome(now.technology(), own, capital, labour);
        double assets = capital + now.publicDebt();
        Prices prices =
            Prices.of(
                model.economy(),
                best.prices().technology(),
                Supply.ofOne(traits.kappa() * assets, traits.lambda() * labour, assets, rates)
                    .withPublicDebt(now.publicDebt()),
                rates);
        MarketView market = new MarketView(prices, shifts, News.NONE, from, 0, 0, 0);
        errors.add(
            learned.at(market, 0, own, new double[] {assets}, new double[] {labour}),
            new Choices.Actions(
                new double[] {best.wealth()},
                new double[] {best.consumption()},
                new double[] {best.nextLabour()}),
            1);
      }
    }
    double gap = actualCapital.get() / optimalCapital.get() - 1;
    return new Gaps(Map.of(0, errors.gaps(model.economy(), gap)), gap, 0, Double.NaN);
  }

  /**
   * Infers a lone household's individual state, as the one whose supply of labour is nearest to L.
   */
  private static int ownState(List<Traits> states, double labour) {
    return IntStream.range(0, states.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                s -> Math.abs(states.get(s).lambda() * states.get(s).labour() - labour)))
        .orElseThrow();
  }

  /**
   * Compares many households with the optimum at the run's own prices. If all the groups face
   * individual risk, it also compares the reported means with the equilibrium of optimal choices.
   */
  private Gaps ofPriceTakers(SimulatedStretch run, List<Integer> types) {
    PriceForecast forecast = PriceForecast.of(model, run);
    List<Group> groups = Selection.groups(settings, types, run);
    List<Problem> problems = groups.stream().map(g -> Problem.atGivenPrices(g, forecast)).toList();
    boolean atRisk = groups.stream().allMatch(Group::atRisk);
    List<Distribution> distributions =
        atRisk ? problems.stream().map(p -> new Distribution(p, forecast)).toList() : List.of();
    Map<Integer, PolicyErrors> errorsByType = new TreeMap<>();
    List<Problem> atTheRunsPrices = new ArrayList<>();
    for (Problem problem : problems) {
      problem.solve(forecast);
      atTheRunsPrices.add(problem.copy());
    }
    Optional<LongRunMeans> optimum =
        !atRisk
            ? Optional.empty()
            : Equilibrium.find(
                new Equilibrium.Population(model, run, distributions, groups), forecast);
    for (int g = 0; g < groups.size(); g++) {
      PolicyErrors errors =
          errorsByType.computeIfAbsent(groups.get(g).type(), unused -> new PolicyErrors());
      measure(
          atTheRunsPrices.get(g),
          forecast,
          optimum.isPresent() ? distributions.get(g) : null,
          run,
          errors);
    }
    for (Problem problem : atTheRunsPrices) {
      if (!problem.converged()) {
        errorsByType.put(problem.group().type(), new PolicyErrors());
        optimum = Optional.empty();
      }
    }
    SimulatedStretch.ReportedMeans reported = run.reported();
    LongRunMeans means = reported == null ? LongRunMeans.UNKNOWN : reported.means();
    if (reported != null && !model.events().isEmpty()) {
      // The periods before or after events are too few for good and bad times to cancel out.
      means = means.times(1 / forecast.luck(run, reported.periods()));
    }
    return Gaps.of(model.economy(), errorsByType, means, optimum.orElse(LongRunMeans.UNKNOWN));
  }

  /**
   * Adds a group's errors in each state of technology, and in each individual state that is not
   * rare. They are measured at percentiles from the 1st to the 99th of the stationary distribution
   * of capital in that state. Without a distribution, they are measured at the type's mean capital.
   */
  private void measure(
      Problem problem,
      PriceForecast forecast,
      @Nullable Distribution distribution,
      SimulatedStretch run,
      PolicyErrors errors) {
    Group group = problem.group();
    Choices learned = learned(group);
    Choices optimal = problem.choices();
    boolean twoState = model.economy().technology() instanceof Technology.TwoState;
    for (int node : forecast.centralNodes()) {
      if (twoState && forecast.longRunShare(node) == 0) {
        continue;
      }
      MarketView market = forecast.market(node);
      for (int own : PolicyErrors.usualStates(group, forecast.technology(node))) {
        double[] capital =
            distribution == null
                ? new double[] {run.types().get(group.type()).capital()}
                : Survey.pick(
                    distribution.grid(), PolicyErrors.percentiles(distribution.entering(own)));
        double[] labour = new double[capital.length];
        Arrays.setAll(
            labour,
            i ->
                model.economy().labourIsChosen()
                    ? problem.labourWith(node, own, capital[i])
                    : problem.traits().get(own).labour());
        errors.add(
            learned.at(market, node, own, capital, labour),
            optimal.at(market, node, own, capital, labour),
            group.shareAtAgeOf(own));
      }
    }
  }
}
