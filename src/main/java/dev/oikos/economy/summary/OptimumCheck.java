package dev.oikos.economy.summary;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Economy;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Event;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunFolder;
import dev.oikos.solving.exact.BackgroundSolver;
import dev.oikos.solving.exact.ExactSolution;
import dev.oikos.solving.exact.Unsolvable;
import dev.oikos.solving.grade.EventGaps;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.solving.optimum.GlobalSolution;
import dev.oikos.solving.optimum.LongRunMeans;
import dev.oikos.solving.optimum.PolicyErrors;
import dev.oikos.solving.optimum.SimulatedStretch;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a run against the right answer. That is the exact solution where there is one, and
 * otherwise the optimum under a forecast of the run's own prices.
 *
 * @param reported the run's own figures
 * @param comparison null if nobody learns
 * @param global the representative household's solution, if it is already known
 */
record OptimumCheck(
    Settings settings,
    PastPeriods past,
    ReportedPeriods periods,
    Estimates reported,
    @Nullable Comparison comparison,
    @Nullable GlobalSolution global) {
  /** With events, at most this many regimes are checked against a forecast. */
  private static final int MOST_REGIMES = 6;

  /**
   * The gaps that were found, and what they are gaps from.
   *
   * @param exact null if there is no exact solution
   * @param notes why that solution was not found, if the scenario is of a kind that has one
   */
  record Checked(Gaps gaps, Evidence.Basis basis, @Nullable Estimates exact, List<String> notes) {}

  /**
   * Does the check.
   *
   * @param exactFolder takes its tables
   * @param households a sample of those in the last period
   */
  Checked result(
      BackgroundSolver solver, RunFolder exactFolder, List<SimulatedStretch.Holding> households) {
    ExactRows rows;
    try {
      rows = new ExactRows(settings, solver.solution());
    } catch (Unsolvable why) {
      return againstForecast(why.reason(), households);
    }
    Progress.at("the comparison with the exact solution");
    rows.write(exactFolder, periods.afterBurnIn().until());
    Estimates exact = ExactEstimates.of(rows, periods.afterBurnIn());
    EventGaps events = settings.model().events().isEmpty() ? null : eventGaps(rows);
    return new Checked(gaps(rows, exact), new Evidence.Solved(events), exact, List.of());
  }

  private Gaps gaps(ExactRows rows, Estimates exact) {
    Comparison policy = requireNonNull(comparison);
    Economy economy = settings.model().economy();
    ExactSolution solution = rows.solution();
    Map<Integer, PolicyErrors> before = solution.policyErrors(false, policy::runner);
    Gaps gaps = Gaps.of(economy, before, reported.longRun(), exact.longRun());
    if (settings.model().events().isEmpty()) {
      return gaps;
    }
    Map<Integer, PolicyErrors> after = solution.policyErrors(true, policy::runner);
    gaps = gaps.withPoliciesOf(Gaps.of(economy, after, LongRunMeans.UNKNOWN, LongRunMeans.UNKNOWN));
    if (reported.before() != null) {
      gaps =
          gaps.with(
              Gaps.of(
                  economy,
                  before,
                  reported.before().longRun(),
                  Estimates.orNone(exact.before()).longRun()));
    }
    if (reported.after() != null) {
      gaps =
          gaps.with(
              Gaps.of(
                  economy,
                  after,
                  reported.after().longRun(),
                  Estimates.orNone(exact.after()).longRun()));
    }
    return gaps;
  }

  /**
   * How far the reported figures can be off although the policy is right, given their standard
   * errors.
   */
  Evidence.Blur blur(StandardErrors.RunErrors found) {
    Estimates errors = found.ofFigures();
    List<Gaps> noise = new ArrayList<>();
    List<Gaps> drift = new ArrayList<>();
    boolean parts = reported.before() != null || reported.after() != null;
    for (Function<Estimates, @Nullable Estimates> part :
        parts
            ? List.<Function<Estimates, @Nullable Estimates>>of(Estimates::before, Estimates::after)
            : List.<Function<Estimates, @Nullable Estimates>>of(
                all -> all.over(periods.afterBurnIn()))) {
      Estimates own = part.apply(reported);
      if (own != null) {
        Stretch all = requireNonNull(own.periods());
        long middle = (all.from() + all.until()) / 2;
        noise.add(
            Gaps.between(
                own.longRun().plus(Estimates.orNone(part.apply(errors)).longRun()), own.longRun()));
        drift.add(
            Gaps.between(
                means(new Stretch(middle, all.until())), means(new Stretch(all.from(), middle))));
      }
    }
    return new Evidence.Blur(
        noise.stream().reduce(Gaps::with).orElseThrow(),
        drift.stream().reduce(Gaps::with).orElseThrow(),
        errors.welfare(),
        found.ofPath());
  }

  private LongRunMeans means(Stretch stretch) {
    return new Estimator(settings, WelfareEffects.NONE).add(past, stretch).estimates().longRun();
  }

  private EventGaps eventGaps(ExactRows rows) {
    ToDoubleFunction<Row> effect = row -> row.get("aggregate_capital_pct") / 100;
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    past.forEach(
        Tables.EFFECTS_OVERALL,
        new Stretch(0, periods.afterBurnIn().until()),
        row ->
            gaps.accept(
                Math.abs(
                    effect.applyAsDouble(row)
                        - effect.applyAsDouble(rows.effects((long) row.time())))));
    double largest =
        rows.solution()
            .moving()
            .mapToObj(rows::effects)
            .mapToDouble(effect)
            .map(Math::abs)
            .max()
            .orElse(0);
    return new EventGaps(
        gaps.getCount() == 0 ? Double.NaN : gaps.getMax(),
        largest,
        reported.welfare(),
        rows.solution().welfare());
  }

  /**
   * Checks the regimes whose means are reported, and then each other one in its longest stretch.
   */
  private Checked againstForecast(String whyNotSolved, List<SimulatedStretch.Holding> households) {
    Progress.at("the comparison with the optimum");
    List<Event> events = settings.model().events();
    Map<Stretch, SimulatedStretch.ReportedMeans> means = new LinkedHashMap<>();
    List<Stretch> all =
        Stretch.between(events, periods.afterBurnIn().from(), periods.afterBurnIn().until());
    for (Estimates own :
        events.isEmpty()
            ? List.of(reported.over(periods.afterBurnIn()))
            : Stream.of(reported.before(), reported.after()).filter(Objects::nonNull).toList()) {
      Stretch taken = requireNonNull(own.periods());
      all.stream()
          .filter(stretch -> stretch.holds((double) taken.from()))
          .forEach(
              stretch ->
                  means.put(stretch, new SimulatedStretch.ReportedMeans(taken, own.longRun())));
    }
    // A stretch in which households wait for a change is taken only if its regime has no other,
    // because the economy does not settle in it.
    Set<List<Event>> regimes =
        means.keySet().stream().map(each -> each.regime(events)).collect(Collectors.toSet());
    List<Stretch> unchecked = new ArrayList<>(means.keySet());
    all.stream()
        .sorted(Comparator.comparing(each -> each.waits(events)))
        .filter(each -> regimes.add(each.regime(events)))
        .forEach(unchecked::add);
    List<SimulatedStretch> observed =
        unchecked.stream()
            .filter(each -> !each.waits(events))
            .limit(comparison == null ? 0 : MOST_REGIMES)
            .flatMap(stretch -> past.observed(stretch, households, means.get(stretch)).stream())
            .toList();
    observed.forEach(each -> unchecked.remove(each.stretch()));
    return new Checked(
        comparison == null ? Gaps.NONE : comparison.gaps(observed, global),
        new Evidence.UnderForecast(whyNotSolved, unchecked),
        null,
        ExactSolution.existsInPrinciple(settings.model())
            ? List.of("The run was held against no exact solution, because " + whyNotSolved + ".")
            : List.of());
  }
}
