package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.ASSETS;
import static dev.oikos.economy.summary.EconomyFigures.BY_AGE;
import static dev.oikos.economy.summary.EconomyFigures.BY_FIFTH;
import static dev.oikos.economy.summary.EconomyFigures.CAPITAL;
import static dev.oikos.economy.summary.EconomyFigures.GINI;
import static dev.oikos.economy.summary.EconomyFigures.LAW_OF_MOTION;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS;
import static dev.oikos.economy.summary.EconomyFigures.MOMENTS_HP;
import static dev.oikos.economy.summary.EconomyFigures.MPC;
import static dev.oikos.economy.summary.EconomyFigures.NEIGHBOUR_CORRELATION;
import static dev.oikos.economy.summary.EconomyFigures.TYPES;
import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.Event;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.solving.exact.BackgroundSolver;
import dev.oikos.solving.exact.ExactSolution;
import dev.oikos.solving.grade.EventGaps;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.grid.PolicyErrors;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.solving.optimum.LongRunMeans;
import dev.oikos.solving.optimum.SimulatedStretch;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a run against the right answer. That is the exact solution where there is one, and
 * otherwise the optimum under a forecast of the run's own prices.
 *
 * @param reported the run's own figures
 * @param comparison null if nobody learns
 */
record OptimumCheck(PastPeriods past, Figures reported, @Nullable Comparison comparison) {
  /** With events, at most this many regimes are checked against a forecast. */
  private static final int MOST_REGIMES = 6;

  /**
   * The gaps that were found, and what they are gaps from.
   *
   * @param exact empty if there is no exact solution
   */
  record Checked(Gaps gaps, Evidence.Basis basis, Figures exact) {}

  /**
   * Does the check, and writes the tables of the exact solution if there is one.
   *
   * @param households a sample of those in the last period
   */
  Checked result(BackgroundSolver solver, List<SimulatedStretch.Holding> households) {
    ExactRows rows;
    try {
      rows = new ExactRows(past.settings(), solver.solution());
    } catch (Unsolvable why) {
      return againstForecast(why.reason(), households);
    }
    Progress.at("the comparison with the exact solution");
    rows.write(past.tables().exact().folder(), past.afterBurnIn().until());
    Figures exact = Estimator.ofSolution(rows, past.afterBurnIn());
    EventGaps events = past.model().events().isEmpty() ? null : eventGaps(rows);
    return new Checked(gaps(rows, exact), new Evidence.Solved(events), exact);
  }

  private Gaps gaps(ExactRows rows, Figures exact) {
    Laboratory lab = requireNonNull(comparison).lab();
    ExactSolution solution = rows.solution();
    Map<Integer, PolicyErrors> before = solution.policyErrors(false, lab::runner);
    Gaps gaps = Gaps.of(before, longRun(reported), longRun(exact));
    if (past.model().events().isEmpty()) {
      return gaps;
    }
    Map<Integer, PolicyErrors> after = solution.policyErrors(true, lab::runner);
    gaps = gaps.withPoliciesOf(Gaps.of(after, LongRunMeans.UNKNOWN, LongRunMeans.UNKNOWN));
    for (EventSide side : past.periods().sides().keySet()) {
      Map<Integer, PolicyErrors> errors = side == EventSide.BEFORE ? before : after;
      gaps = gaps.with(Gaps.of(errors, longRun(side.of(reported)), longRun(side.of(exact))));
    }
    return gaps;
  }

  /**
   * How far the reported figures can be off although the policy is right, given their standard
   * errors.
   */
  Evidence.Blur blur(StandardErrors.RunErrors found) {
    Figures errors = found.ofFigures();
    List<Gaps> noise = new ArrayList<>();
    List<Gaps> drift = new ArrayList<>();
    for (Reported each : reportedMeans()) {
      LongRunMeans own = longRun(each.part.apply(reported));
      noise.add(Gaps.between(own.plus(longRun(each.part.apply(errors))), own));
      long middle = (each.over.from() + each.over.until()) / 2;
      LongRunMeans later = longRun(past.means(new Stretch(middle, each.over.until())));
      drift.add(Gaps.between(later, longRun(past.means(new Stretch(each.over.from(), middle)))));
    }
    return new Evidence.Blur(
        noise.stream().reduce(Gaps::with).orElseThrow(),
        drift.stream().reduce(Gaps::with).orElseThrow(),
        EconomyFigures.welfare(past.model(), errors),
        found.ofPath());
  }

  /** Some periods whose means are reported, and the part of the figures that has those. */
  private record Reported(Stretch over, UnaryOperator<Figures> part) {}

  /** The sides of the events, or all periods after the burn-in if there are none. */
  private List<Reported> reportedMeans() {
    List<Reported> sides = new ArrayList<>();
    past.periods().sides().forEach((side, stretch) -> sides.add(new Reported(stretch, side::of)));
    return sides.isEmpty() ? List.of(new Reported(past.afterBurnIn(), all -> all)) : sides;
  }

  private LongRunMeans longRun(Figures figures) {
    Map<Integer, Double> capital = new TreeMap<>();
    for (TypeSpec type : past.model().types()) {
      capital.put(capital.size(), figures.get(TYPES, type.name(), "capital"));
    }
    return new LongRunMeans(figures.get(CAPITAL), figures.get(GINI), figures.get(MPC), capital);
  }

  private EventGaps eventGaps(ExactRows rows) {
    DoubleStream gaps =
        past.within(Tables.EFFECTS_OVERALL, new Stretch(0, past.afterBurnIn().until()))
            .mapToDouble(row -> onCapital(row) - onCapital(rows.effects((long) row.time())));
    DoubleStream exact = rows.solution().moving().mapToDouble(t -> onCapital(rows.effects(t)));
    return new EventGaps(
        gaps.map(Math::abs).max().orElse(Double.NaN),
        exact.map(Math::abs).max().orElse(0),
        EconomyFigures.welfare(past.model(), reported),
        rows.solution().welfare());
  }

  private static double onCapital(Row effects) {
    return effects.get("aggregate_capital_pct") / 100;
  }

  /**
   * Checks the regimes whose means are reported, and then each other one in its longest stretch.
   */
  private Checked againstForecast(String whyNotSolved, List<SimulatedStretch.Holding> households) {
    Progress.at("the comparison with the optimum");
    List<Event> events = past.model().events();
    Map<Stretch, SimulatedStretch.ReportedMeans> means = new LinkedHashMap<>();
    List<Stretch> all = past.betweenEvents();
    boolean mixesRegimes = !events.isEmpty() && past.periods().sides().isEmpty();
    for (Reported each : mixesRegimes ? List.<Reported>of() : reportedMeans()) {
      SimulatedStretch.ReportedMeans own =
          new SimulatedStretch.ReportedMeans(each.over, longRun(each.part.apply(reported)));
      all.stream()
          .filter(stretch -> stretch.holds((double) each.over.from()))
          .forEach(stretch -> means.put(stretch, own));
    }
    // A stretch in which households wait for a change is taken only if its regime has no other,
    // because the economy does not settle in it.
    Set<List<Event>> regimes =
        means.keySet().stream().map(each -> each.regime(events)).collect(Collectors.toSet());
    List<Stretch> unchecked = new ArrayList<>(means.keySet());
    all.stream()
        .sorted(Comparator.comparing(each -> each.waits(events, News.HORIZON)))
        .filter(each -> regimes.add(each.regime(events)))
        .forEach(unchecked::add);
    List<SimulatedStretch> observed =
        unchecked.stream()
            .filter(each -> !each.waits(events, News.HORIZON))
            .limit(comparison == null ? 0 : MOST_REGIMES)
            .flatMap(stretch -> past.observed(stretch, households, means.get(stretch)).stream())
            .toList();
    observed.forEach(each -> unchecked.remove(each.stretch()));
    return new Checked(
        comparison == null ? Gaps.NONE : comparison.gaps(observed),
        new Evidence.UnderForecast(whyNotSolved, unchecked),
        Figures.NONE);
  }

  /**
   * Lists the keys of the figures that were held against no right answer. An exact solution covers
   * every figure but the likeness of neighbours, and the effects on decades with few households.
   * Without one, the means of rules that are given need no check, since they are simulated as they
   * stand.
   */
  List<String> unchecked(Evidence evidence) {
    Model model = past.model();
    boolean solved = evidence.basis() instanceof Evidence.Solved;
    boolean learners = model.learners().length > 0;
    List<String> keys = new ArrayList<>();
    for (Figure figure : EconomyFigures.overall(false, false)) {
      String key = figure.key();
      boolean unchecked =
          solved
              ? key.equals(NEIGHBOUR_CORRELATION)
              : learners ? !checked(key, evidence) : figure.isEffect();
      if (unchecked && Double.isFinite(reported.get(key))) {
        keys.add(key);
      }
    }
    if (solved) {
      Set<Integer> promised = model.hasLife() ? EventGaps.promisedDecades(model) : Set.of();
      Summary.byAge(reported).keySet().stream()
          .filter(age -> !promised.contains(age))
          .forEach(age -> keys.add(BY_AGE + "." + age));
    } else {
      Stream.of(BY_FIFTH, BY_AGE).filter(key -> !reported.part(key).isEmpty()).forEach(keys::add);
      if (learners && model.economy().technology().spread() > 0) {
        keys.addAll(List.of(LAW_OF_MOTION, MOMENTS, MOMENTS_HP));
      }
    }
    if (evidence.benchmarks().impulseIsUnchecked()) {
      keys.add(EconomyFigures.IMPULSE);
    }
    return keys;
  }

  /**
   * Where K is right, so are the market's figures, since they follow from it through the firm and
   * the budgets. The estates do not, since they depend on who holds it.
   */
  private static boolean checked(String key, Evidence evidence) {
    Gaps gaps = evidence.gaps();
    boolean ofMarket =
        Tables.AGGREGATES.figures().stream().anyMatch(each -> each.key().equals(key));
    if ((ofMarket && !key.equals("estates")) || key.equals(ASSETS) || key.equals("saving_rate")) {
      return Double.isFinite(gaps.capital()) || evidence.judgedByEulerError();
    }
    return (key.equals(GINI) && Double.isFinite(gaps.gini()))
        || (key.equals(MPC) && Double.isFinite(gaps.mpc()));
  }
}
