package dev.oikos.economy.summary;

import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.RangeWarning;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.RunTables;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.solving.grade.BindingLimits;
import dev.oikos.solving.grade.EulerAccuracy;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.optimum.SimulatedStretch;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a finished run's tables, for the evidence that needs no right answer. */
final class EvidenceReader {
  private final RunTables runTables;
  private final Settings settings;
  private final Model model;
  private final PastPeriods past;
  private final Stretch afterBurnIn;
  private final BindingLimits limits;
  private final List<SimulatedStretch.Holding> households = new ArrayList<>();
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
        Tables.HOUSEHOLDS,
        row -> {
          int type = positions.getOrDefault(row.text(), 0);
          households.add(SimulatedStretch.Holding.of(type, row::get));
          limits.add(
              type,
              row.get("capital"),
              row.get("consumption_fraction"),
              row.get("labour"),
              row.get("age"));
        });
    runTables.forEach(
        Tables.ACCURACY,
        row -> RangeWarning.of(row).ifPresent(w -> rangeWarnings.putIfAbsent(w.variable(), w)));
  }

  /** A sample of the households in the last period. */
  List<SimulatedStretch.Holding> households() {
    return households;
  }

  BindingLimits limits() {
    return limits;
  }

  /** The first warning for each variable that left its trained range. */
  List<RangeWarning> rangeWarnings() {
    return List.copyOf(rangeWarnings.values());
  }

  /**
   * Puts the evidence together.
   *
   * @param policy null if nobody learns
   */
  Evidence evidence(
      OptimumCheck.Checked checked,
      Benchmarks benchmarks,
      @Nullable Policy policy,
      Evidence.Blur blur) {
    return new Evidence(
        settings,
        checked.gaps(),
        checked.basis(),
        eulerAccuracy(),
        aroundChanges(policy),
        benchmarks,
        limits,
        List.copyOf(rangeWarnings.keySet()),
        blur,
        () -> past.meanPrices(afterBurnIn));
  }

  private Evidence.AroundChanges aroundChanges(@Nullable Policy policy) {
    Mean error = new Mean();
    DoubleStream.Builder justBefore = DoubleStream.builder();
    List<Event> foreseen = model.events().stream().filter(Event::foreseen).toList();
    if (!foreseen.isEmpty()) {
      runTables.forEach(
          Tables.ACCURACY,
          row -> {
            if (foreseen.stream().anyMatch(event -> inTransition(event, row.time()))) {
              error.add(row.get("euler_mean_abs"), row.get("unconstrained"));
            }
          });
      runTables.forEach(
          Tables.ACCURACY_BEFORE_CHANGES, row -> justBefore.add(row.get("euler_mean_abs")));
    }
    boolean unseen =
        policy != null
            && foreseen.stream().anyMatch(Event::awaitedAtAll)
            && Feature.of(policy.inputs()).stream().noneMatch(Feature::isNews);
    return new Evidence.AroundChanges(
        error.get(), justBefore.build().filter(Double::isFinite).max().orElse(Double.NaN), unseen);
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
    Mean absolute = new Mean();
    Mean signed = new Mean();
    Mean labour = new Mean();
    Mean constrained = new Mean();
    DoubleSummaryStatistics largest = new DoubleSummaryStatistics();
    past.forEach(
        Tables.ACCURACY,
        afterBurnIn,
        row -> {
          absolute.add(row.get("euler_mean_abs"), row.get("unconstrained"));
          signed.add(row.get("euler_capital_weighted"), row.get("unconstrained"));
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

    return new EulerAccuracy(
        absolute.get(),
        largest.getCount() == 0 ? Double.NaN : largest.getMax(),
        signed.get(),
        labour.get(),
        constrained.get(),
        tastes.riskAversion() * signed.get() / slope);
  }
}
