package dev.oikos.output.summary;

import dev.oikos.check.grade.Benchmarks;
import dev.oikos.check.grade.Evidence;
import dev.oikos.check.grade.Grading;
import dev.oikos.check.measures.Mean;
import dev.oikos.check.measures.Moments;
import dev.oikos.check.measures.Stretch;
import dev.oikos.check.optimum.Comparison;
import dev.oikos.check.optimum.Gaps;
import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.observers.Fifths;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.util.numeric.HodrickPrescott;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts together a finished run's summary. All of it is worked out from the run's tables, so that a
 * run has no running totals to save in its checkpoints.
 */
public final class Summariser {
  private final RunTables runTables;
  private final Settings settings;
  private final Model model;
  private final PastPeriods past;
  private final Stretch afterBurnIn;
  private final EvidenceReader reader;

  /**
   * Prepares to read a folder.
   *
   * @param periods how many were simulated
   */
  public Summariser(RunTables runTables, Settings settings, long periods) {
    this.runTables = runTables;
    this.settings = settings;
    model = settings.model();
    past = new PastPeriods(runTables, settings);
    long asked = settings.simulation().burnIn();
    afterBurnIn = new Stretch(asked < periods ? asked : periods / 5, periods);
    reader = new EvidenceReader(runTables, settings, past, afterBurnIn);
  }

  /**
   * Makes the summary.
   *
   * @param comparison null if nobody learns
   */
  public Summary summary(
      String name, Benchmarks benchmarks, @Nullable Comparison comparison, Summary.Timing timing) {
    Evidence evidence = reader.evidence(benchmarks, comparison);
    Measurements run = new Measurements(settings, past, afterBurnIn, evidence.gaps());
    Settings.Training training = settings.training();
    Stretch longest =
        Stretch.between(model.events(), afterBurnIn.from(), afterBurnIn.until()).get(0);
    List<double[]> logs = past.logs(afterBurnIn);
    double smoothing = settings.simulation().hpSmoothing();
    return new Summary(
        RunFolder.SUMMARY_FORMAT,
        RunFolder.COMPLETE,
        name,
        model.seed(),
        model.households(),
        reader.householdsSampled(),
        afterBurnIn.until(),
        afterBurnIn.from(),
        training == null ? null : training.algorithm(),
        Figure.all(run),
        past.lawOfMotion(longest),
        evidence.euler(),
        benchmarks.resting(),
        benchmarks.optimum(),
        new Grading(evidence).verdict(),
        types(run),
        warnings(),
        timing,
        comparison == null ? null : check(evidence),
        effectsByFifth(),
        recorded(),
        EventNotes.sentences(model),
        Moments.of(logs),
        Moments.of(logs.stream().map(series -> HodrickPrescott.cycle(series, smoothing)).toList()));
  }

  /**
   * The warnings that can be found only once the run is over. The summary's other warnings, of the
   * settings, of a collapse and of the trained range, have reached the user while it was running.
   */
  public List<String> closingWarnings() {
    List<String> warnings = new ArrayList<>(reader.limits().warnings());
    EventNotes.cutShort(model, afterBurnIn.until()).ifPresent(warnings::add);
    Collapses.withoutEvents(runTables).ifPresent(warnings::add);
    if (Comparison.unpinned(settings)) {
      warnings.add(Grading.UNPINNED);
    }
    return warnings;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(settings.notes());
    warnings.addAll(past.collapses().warnings());
    reader.rangeWarnings().forEach(warning -> warnings.add(warning.message()));
    warnings.addAll(closingWarnings());
    return warnings;
  }

  private static Summary.Check check(Evidence evidence) {
    Gaps gaps = evidence.gaps();
    return new Summary.Check(
        gaps.capital(), gaps.gini(), gaps.worst(Gaps.TypeGaps::labour), evidence.checkedTypes());
  }

  private List<Summary.TypeSummary> types(Measurements run) {
    List<TypeMeasurements> measured = TypeMeasurements.of(run);
    Set<Integer> named = model.events().stream().map(Event::type).collect(Collectors.toSet());
    return IntStream.range(0, measured.size())
        .mapToObj(
            type ->
                new Summary.TypeSummary(
                    model.types().get(type).name(),
                    model.behaviour(type).kind(),
                    model.types().get(type).members(),
                    TypeFigure.all(measured.get(type)),
                    named.contains(type)))
        .toList();
  }

  private List<Double> effectsByFifth() {
    Map<Integer, Row> last =
        past.lastRows(Table.EFFECTS_BY_FIFTH, afterBurnIn, row -> (int) row.get("fifth"));
    return IntStream.rangeClosed(1, last.isEmpty() ? 0 : Fifths.COUNT)
        .mapToObj(
            fifth ->
                last.containsKey(fifth) ? last.get(fifth).get("welfare_pct") / 100 : Double.NaN)
        .toList();
  }

  private List<Summary.RecordedMean> recorded() {
    Map<String, Mean> means = new TreeMap<>();
    past.forEach(
        Table.RECORDED,
        afterBurnIn,
        row -> {
          if (means.size() < Summary.MOST_RECORDED || means.containsKey(row.text())) {
            means.computeIfAbsent(row.text(), name -> new Mean()).add(row.get("mean"));
          }
        });
    return means.entrySet().stream()
        .map(each -> new Summary.RecordedMean(each.getKey(), each.getValue().get()))
        .toList();
  }
}
