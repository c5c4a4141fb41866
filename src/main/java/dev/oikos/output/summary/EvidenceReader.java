package dev.oikos.output.summary;

import dev.oikos.check.grade.Benchmarks;
import dev.oikos.check.grade.BindingLimits;
import dev.oikos.check.grade.EulerAccuracy;
import dev.oikos.check.grade.Evidence;
import dev.oikos.check.measures.Mean;
import dev.oikos.check.measures.Stretch;
import dev.oikos.check.optimum.Comparison;
import dev.oikos.check.optimum.Gaps;
import dev.oikos.check.optimum.Observed;
import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.output.results.CensusSchedule;
import dev.oikos.output.results.RangeWarning;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.runtime.simulation.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a finished run's tables, and checks them against the optimum, to find its evidence. */
final class EvidenceReader {
  /** With events, at most this many regimes are checked, each in its longest stretch. */
  private static final int MOST_REGIMES = 6;

  private final RunTables runTables;
  private final Settings settings;
  private final Model model;
  private final PastPeriods past;
  private final Stretch afterBurnIn;
  private final BindingLimits limits;
  private final List<Observed.Holding> households = new ArrayList<>();
  private final Map<String, RangeWarning> rangeWarnings = new LinkedHashMap<>();

  EvidenceReader(RunTables runTables, Settings settings, PastPeriods past, Stretch afterBurnIn) {
    this.runTables = runTables;
    this.settings = settings;
    this.past = past;
    this.afterBurnIn = afterBurnIn;
    model = settings.model();
    limits = new BindingLimits(model);
    Map<String, Integer> positions = new HashMap<>();
    model.types().forEach(type -> positions.put(type.name(), positions.size()));
    runTables.forEach(
        Table.HOUSEHOLDS,
        row -> {
          int type = positions.getOrDefault(row.text(), 0);
          households.add(new Observed.Holding(type, row.get("capital")));
          limits.add(type, row.get("capital"), row.get("consumption_fraction"), row.get("labour"));
        });
    runTables.forEach(
        Table.ACCURACY,
        row -> RangeWarning.of(row).ifPresent(w -> rangeWarnings.putIfAbsent(w.variable(), w)));
  }

  int householdsSampled() {
    return households.size();
  }

  BindingLimits limits() {
    return limits;
  }

  /** The first warning for each variable that left its trained range. */
  List<RangeWarning> rangeWarnings() {
    return List.copyOf(rangeWarnings.values());
  }

  /** Does the check against the optimum, unless nobody learns and the comparison is null. */
  Evidence evidence(Benchmarks benchmarks, @Nullable Comparison comparison) {
    List<Stretch> unchecked = oneOfEachRegime();
    List<Observed> observed =
        unchecked.stream()
            .filter(each -> !each.waits(model.events()))
            .limit(comparison == null ? 0 : MOST_REGIMES)
            .flatMap(stretch -> past.observed(stretch, households).stream())
            .toList();
    observed.forEach(each -> unchecked.remove(each.stretch()));
    return new Evidence(
        settings,
        comparison == null ? Gaps.NONE : comparison.gaps(observed, benchmarks.global()),
        eulerAccuracy(),
        transitionError(),
        benchmarks,
        limits,
        List.copyOf(rangeWarnings.keySet()),
        unchecked,
        () -> past.meanPrices(afterBurnIn));
  }

  /**
   * The longest stretch of each regime. A stretch in which households wait for a change is taken
   * only if its regime has no other, because the economy does not settle in it.
   */
  private List<Stretch> oneOfEachRegime() {
    Set<List<Event>> regimes = new HashSet<>();
    return Stretch.between(model.events(), afterBurnIn.from(), afterBurnIn.until()).stream()
        .sorted(Comparator.comparing(each -> each.waits(model.events())))
        .filter(each -> regimes.add(each.regime(model.events())))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The mean Euler error from each announcement until just after the changes that it told of. */
  private double transitionError() {
    Mean error = new Mean();
    List<Event> foreseen = model.events().stream().filter(Event::foreseen).toList();
    if (!foreseen.isEmpty()) {
      runTables.forEach(
          Table.ACCURACY,
          row -> {
            if (foreseen.stream().anyMatch(event -> inTransition(event, row.time()))) {
              error.add(row.get("euler_mean_abs"), row.get("unconstrained"));
            }
          });
    }
    return error.get();
  }

  private static boolean inTransition(Event event, double period) {
    return period >= event.announced()
        && event
            .changes()
            .anyMatch(
                at ->
                    period >= at - News.HORIZON
                        && period < at + CensusSchedule.PERIODS_AFTER_EVENT);
  }

  private EulerAccuracy eulerAccuracy() {
    ColumnMeans errors = new ColumnMeans(Table.ACCURACY);
    Mean labour = new Mean();
    Mean constrained = new Mean();
    DoubleSummaryStatistics largest = new DoubleSummaryStatistics();
    past.forEach(
        Table.ACCURACY,
        afterBurnIn,
        row -> {
          errors.add(row, row.get("unconstrained"));
          labour.add(row.get("labour_mean_abs"));
          constrained.add(1, row.get("constrained"));
          constrained.add(0, row.get("unconstrained"));
          if (row.get("unconstrained") > 0) {
            largest.accept(row.get("euler_max_abs"));
          }
        });
    // A lasting error e acts as if β R were lower by γ e, so K rises until R has fallen by as much.
    Preferences tastes = settings.meanPreferences();
    SteadyState steady = settings.steady();
    double productivity = steady.prices().capital() / steady.capital();
    double slope = tastes.discount() * productivity * steady.rentalSlope(model.economy().firm());
    double signed = errors.get("euler_capital_weighted");
    return new EulerAccuracy(
        errors.get("euler_mean_abs"),
        largest.getCount() == 0 ? Double.NaN : largest.getMax(),
        signed,
        labour.get(),
        constrained.get(),
        tastes.riskAversion() * signed / slope);
  }
}
