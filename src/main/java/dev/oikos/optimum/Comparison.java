package dev.oikos.optimum;

import static java.util.Objects.requireNonNull;

import dev.oikos.analysis.Mean;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Technology;
import dev.oikos.numeric.Draws;
import dev.oikos.numeric.Portable;
import dev.oikos.policy.Policy;
import dev.oikos.policy.Replica;
import dev.oikos.simulation.MarketClearing;
import dev.oikos.simulation.Settings;
import dev.oikos.simulation.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds a run and its policy against the optimum, given the prices that the run produced. */
public final class Comparison {
  /** Fewer periods say too little of the prices. */
  public static final int LEAST_PERIODS = 10;

  private static final double[] PERCENTILES = {1, 5, 10, 25, 50, 75, 90, 95, 99};

  private static final int MOST_VISITED = 500;

  private final Settings settings;
  private final Model model;
  private final Replica policy;
  private final Workspace space;

  /** Two gaps, as they are added up. */
  private record Distance(Mean policy, Mean hoursOff, Mean hours) {
    Distance() {
      this(new Mean(), new Mean(), new Mean());
    }

    /** Against mean hours, since those who should hardly work would otherwise swamp it. */
    double labour() {
      return hoursOff.get() / hours.get();
    }

    void add(Choices.Actions learned, int i, double consumption, double nextLabour, double weight) {
      policy.add(Math.abs(learned.consumption()[i] / consumption - 1), weight);
      hoursOff.add(Math.abs(learned.nextLabour()[i] - nextLabour), weight);
      hours.add(nextLabour, weight);
    }
  }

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
   * Whether learners who differ have no risk of their own, so that any split of capital can last.
   */
  public static boolean unpinned(Settings settings) {
    Model model = settings.model();
    long riskless = IntStream.of(model.learners()).filter(type -> !model.atRisk(type)).count();
    return !representative(settings) && riskless > (settings.surveys().isEmpty() ? 1 : 0);
  }

  /**
   * The worst gaps of some stretches.
   *
   * @param global the solution without events, if it is at hand
   */
  public Gaps gaps(List<Observed> stretches, @Nullable GlobalSolution global) {
    if (stretches.isEmpty()) {
      return Gaps.NONE;
    }
    List<Integer> types = Selection.types(model, stretches.get(0).types());
    return stretches.stream()
        .map(run -> representative(settings) ? ofOne(run, global) : ofMany(run, types))
        .reduce(Gaps::with)
        .orElseThrow();
  }

  private Choices learned(Group group) {
    return Choices.learned(group, space.decider(group.type(), policy));
  }

  private double ifChosen(double gap) {
    return model.economy().labourIsChosen() ? gap : Double.NaN;
  }

  /** Against the global solution: in the states that the run visited, and along the same shocks. */
  private Gaps ofOne(Observed run, @Nullable GlobalSolution known) {
    if (!model.economy().government().isConstant()) {
      return Gaps.NONE; // The global solution has no place for rates that move.
    }
    if (model.hasChains()) {
      return Gaps.NONE; // The tables do not tell which of its own states it was in.
    }
    EventTime from = run.stretch().time();
    GlobalSolution global =
        known != null && model.events().isEmpty() ? known : new GlobalSolution(settings, from);
    Problem problem = global.problem();
    Group group = problem.group();
    if (!problem.settled() || group.kappa() == 0 || group.lambda() == 0) {
      return Gaps.NONE;
    }
    Choices learned = learned(group);
    Shifts shifts = new Regimes(model).at(from);
    Distance distance = new Distance();
    Mean ours = new Mean();
    Mean theirs = new Mean();
    int stride = MarketClearing.stride(run.periods().size(), MOST_VISITED);
    GlobalSolution.Turn path = null;
    for (int t = 0; t < run.periods().size(); t++) {
      Observed.Moment now = run.periods().get(t);
      int own = ownState(problem.traits(), now.labour());
      Traits traits = problem.traits().get(own);
      double capital = now.capital() / traits.kappa();
      double labour = now.labour() / traits.lambda();
      path =
          path == null
              ? global.turn(now.technology(), own, capital, labour)
              : global.turn(
                  now.technology(),
                  own,
                  global.saving(path),
                  model.economy().labourIsChosen() ? path.nextLabour() : labour);
      ours.add(capital);
      theirs.add(path.capital());
      if (t % stride == Draws.below(t / stride, 0, stride)) {
        GlobalSolution.Turn best = global.turn(now.technology(), own, capital, labour);
        MarketView market = new MarketView(best.prices(), shifts, News.NONE, from, 0, 0, 0);
        distance.add(
            learned.at(market, 0, own, new double[] {capital}, new double[] {labour}),
            0,
            best.consumption(),
            best.nextLabour(),
            1);
      }
    }
    double gap = ours.get() / theirs.get() - 1;
    return new Gaps(
        Map.of(0, new Gaps.TypeGaps(distance.policy.get(), ifChosen(distance.labour()), gap)),
        gap,
        0,
        false);
  }

  /** The own state of a lone household, which L gives away. */
  private static int ownState(List<Traits> states, double labour) {
    return IntStream.range(0, states.size())
        .boxed()
        .min(
            Comparator.comparingDouble(
                s -> Math.abs(states.get(s).lambda() * states.get(s).labour() - labour)))
        .orElseThrow();
  }

  private Gaps ofMany(Observed run, List<Integer> types) {
    PriceForecast forecast = PriceForecast.of(model, run);
    List<Group> groups = Selection.groups(settings, types, run);
    List<Problem> problems = groups.stream().map(g -> Problem.atGivenPrices(g, forecast)).toList();
    boolean atRisk = groups.stream().allMatch(Group::atRisk);
    List<Distribution> distributions =
        atRisk ? problems.stream().map(p -> new Distribution(p, forecast)).toList() : List.of();
    Map<Integer, Distance> distances = new TreeMap<>();
    List<Problem> atTheRunsPrices = new ArrayList<>();
    for (Problem problem : problems) {
      problem.solve(forecast);
      atTheRunsPrices.add(problem.copy());
    }
    Equilibrium.Population population =
        new Equilibrium.Population(model, run, distributions, groups);
    Optional<Equilibrium> right =
        !atRisk
            ? Optional.empty()
            : Equilibrium.find(
                population,
                forecast,
                (prices, g) -> {
                  problems.get(g).solve(prices);
                  return Choices.optimal(problems.get(g));
                });
    for (int g = 0; g < groups.size(); g++) {
      Distance distance = distances.computeIfAbsent(groups.get(g).type(), unused -> new Distance());
      measure(
          atTheRunsPrices.get(g),
          forecast,
          right.isPresent() ? distributions.get(g) : null,
          run,
          distance);
    }
    for (Problem problem : atTheRunsPrices) {
      if (!problem.settled()) {
        distances.put(problem.group().type(), new Distance());
        right = Optional.empty();
      }
    }
    if (right.isEmpty()) {
      return gaps(distances, null, null, false);
    }
    // Events and surveys are about the way to the long run, so their means say nothing of it.
    boolean longRun = model.events().isEmpty() && settings.surveys().isEmpty();
    Optional<Equilibrium> ours =
        longRun
            ? Optional.of(reported(run, types))
            : Equilibrium.find(population, forecast, (prices, g) -> learned(groups.get(g)));
    return gaps(distances, ours.orElse(null), right.get(), longRun);
  }

  private static Equilibrium reported(Observed run, List<Integer> types) {
    Map<Integer, Double> capital = new TreeMap<>();
    types.forEach(type -> capital.put(type, run.types().get(type).capital()));
    return new Equilibrium(run.meanCapital(), run.gini(), capital);
  }

  private Gaps gaps(
      Map<Integer, Distance> distances,
      @Nullable Equilibrium ours,
      @Nullable Equilibrium right,
      boolean longRun) {
    Map<Integer, Gaps.TypeGaps> types = new TreeMap<>();
    distances.forEach(
        (type, distance) -> {
          double capital = Double.NaN;
          if (ours != null && right != null) {
            double optimal = requireNonNull(right.typeCapital().get(type));
            // A type that holds next to nothing is measured against a hundredth of K.
            capital =
                (requireNonNull(ours.typeCapital().get(type)) - optimal)
                    / Math.max(Math.abs(optimal), right.capital() / 100);
          }
          types.put(
              type, new Gaps.TypeGaps(distance.policy.get(), ifChosen(distance.labour()), capital));
        });
    return ours == null || right == null
        ? new Gaps(types, Double.NaN, Double.NaN, false)
        : new Gaps(
            types, ours.capital() / right.capital() - 1, ours.gini() - right.gini(), longRun);
  }

  /**
   * Adds a group's gaps, in each state of technology and each own state that is not rare: from the
   * 1st to the 99th percentile of its long-run capital there or, lacking that, at its mean.
   */
  private void measure(
      Problem problem,
      PriceForecast forecast,
      @Nullable Distribution distribution,
      Observed run,
      Distance distance) {
    Group group = problem.group();
    Choices learned = learned(group);
    Choices optimal = Choices.optimal(problem);
    for (int node : forecast.centres()) {
      boolean twoState = model.economy().technology() instanceof Technology.TwoState;
      double[] start = group.ownStates().start(forecast.technology(node));
      for (int own = 0; own < start.length && (!twoState || forecast.visits(node) > 0); own++) {
        if (start[own] <= Math.min(0.01, 0.1 / start.length)) {
          continue;
        }
        double[] capital =
            distribution == null
                ? new double[] {run.types().get(group.type()).capital()}
                : percentiles(distribution.grid(), distribution.entering(own));
        double[] labour = new double[capital.length];
        for (int i = 0; i < capital.length; i++) {
          labour[i] =
              model.economy().labourIsChosen()
                  ? problem.labourWith(node, own, capital[i])
                  : problem.traits().get(own).labour();
        }
        Choices.Actions best = optimal.at(forecast.market(node), node, own, capital, labour);
        Choices.Actions taken = learned.at(forecast.market(node), node, own, capital, labour);
        for (int i = 0; i < capital.length; i++) {
          distance.add(taken, i, best.consumption()[i], best.nextLabour()[i], group.share());
        }
      }
    }
  }

  private static double[] percentiles(double[] grid, double[] shares) {
    double total = Portable.sum(shares, 0, shares.length);
    double[] found = new double[PERCENTILES.length];
    double below = shares[0];
    for (int p = 0, i = 0; p < found.length; p++) {
      while (below < PERCENTILES[p] / 100 * total && i < grid.length - 1) {
        below += shares[++i];
      }
      found[p] = grid[i];
    }
    return found;
  }
}
