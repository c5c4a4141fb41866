package dev.oikos.job.calibration;

import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.report.Html;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares a calibration's results with its targets, or gives the best that it found, on a page and
 * in text for the terminal.
 */
public final class CalibrationReport {
  private static final String SEARCH = "The search";

  private CalibrationReport() {}

  /** Describes in one line the values that a trial tried and the figures that they gave. */
  public static String line(CalibrationRecord.Trial trial, Map<String, Double> targets) {
    return trial.problem().isEmpty()
        ? line(trial.values(), trial.reached(), targets)
        : assignments(trial.values()) + " fails. " + trial.problem();
  }

  /** Describes in one line some values of the free keys and the figures that they give. */
  public static String line(
      Map<String, Double> values, Map<String, Double> reached, Map<String, Double> targets) {
    return assignments(values)
        + " gives "
        + (targets.isEmpty() ? reached : targets)
            .keySet().stream()
                .map(
                    figure ->
                        figure
                            + " "
                            + figure(reached, figure)
                            + (targets.isEmpty() ? "" : " (" + gap(reached, targets, figure) + ")"))
                .collect(Collectors.joining(", "));
  }

  private static String assignments(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(each -> each.getKey() + " = " + value(each.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String value(double value) {
    return TextFormat.readable(value, 7);
  }

  private static String figure(Map<String, Double> figures, String name) {
    return figures.containsKey(name) ? TextFormat.readable(figures.get(name), 5) : "";
  }

  private static String gap(
      Map<String, Double> reached, Map<String, Double> targets, String figure) {
    double target = targets.getOrDefault(figure, Double.NaN);
    double miss = CalibrationRecord.miss(reached.getOrDefault(figure, Double.NaN), target, 1);
    return (target == 0
            ? TextFormat.readable(Math.abs(miss), 2)
            : TextFormat.percent(Math.abs(miss)))
        + (miss < 0 ? " below" : " above");
  }

  private static Optional<BestFound> best(CalibrationRecord record) {
    return Optional.ofNullable(record.objective())
        .map(objective -> new BestFound(record, objective));
  }

  private static String verdict(CalibrationRecord record) {
    return best(record).map(BestFound::verdict).orElseGet(() -> ofTargets(record));
  }

  private static String ofTargets(CalibrationRecord record) {
    String runs = TextFormat.count(record.trials().size(), "run");
    if (record.meetsAllTargets()) {
      return "Every target is met within "
          + TextFormat.percent(record.tolerance())
          + ", after "
          + runs
          + ".";
    }
    List<String> missed =
        record.targets().keySet().stream().filter(figure -> !record.meets(figure)).toList();
    int failed = record.trials().size() - record.succeeded().size();
    return "Not reached after "
        + runs
        + ": "
        + TextFormat.list(missed)
        + ". This is the nearest that was found. "
        + (failed == 0
            ? ""
            : TextFormat.count(failed, "run")
                + " failed, so the answer may lie where the economy cannot be run. ")
        + advice(record, missed);
  }

  private static String advice(CalibrationRecord record, List<String> missed) {
    List<String> still = missed.stream().filter(record::hardlyMoves).toList();
    if (record.succeeded().size() > record.bounds().size() + 2 && !still.isEmpty()) {
      return "These keys hardly move " + TextFormat.list(still) + ". Free another.";
    }
    if (!record.atBounds().isEmpty()) {
      return "It lies at a bound of "
          + TextFormat.list(record.atBounds())
          + ". Widen that, or free another key.";
    }
    return record.trials().size() >= record.mostRuns()
        ? "To go on, give the command again with more --most-runs."
        : "Try another start, other keys, or a wider --tolerance if the miss is as small as a run's own noise.";
  }

  /** Returns the text that is printed when the calibration ends. */
  public static String closing(Path folder, CalibrationRecord record, RunSummary summary) {
    StringJoiner lines =
        new StringJoiner(System.lineSeparator()).add(record.scenario() + ": " + verdict(record));
    record
        .values()
        .forEach((key, value) -> lines.add("  " + key + " = " + TextFormat.exact(value)));
    record
        .targets()
        .keySet()
        .forEach(
            figure ->
                lines.add(
                    "  "
                        + figure
                        + " is "
                        + figure(record.reached(), figure)
                        + ", for a target of "
                        + figure(record.targets(), figure)));
    best(record).ifPresent(found -> found.cautions().forEach(lines::add));
    record.warnings().forEach(warning -> lines.add("Warning: " + warning));
    summary.warnings().forEach(warning -> lines.add("Warning: " + warning));
    Optional.ofNullable(summary.accuracy()).ifPresent(accuracy -> lines.add(accuracy.line()));
    return lines
        .add("Scenario: " + folder.resolve(CalibrationRecord.SCENARIO))
        .add("Run: " + folder.resolve(CalibrationRecord.RUN))
        .add("Report: " + folder.resolve(RunFolder.REPORT))
        .toString();
  }

  /** Writes the page. The summary is that of the run at the best values that were found. */
  public static void write(Path folder, CalibrationRecord record, RunSummary summary) {
    Html html = new Html("Oikos: calibration of " + record.scenario());
    html.element("p", "verdict " + (record.meetsAllTargets() ? "good" : "poor"), verdict(record));
    record.warnings().forEach(warning -> html.element("p", "verdict poor", warning));
    Optional<BestFound> best = best(record);
    best.ifPresentOrElse(
        found -> found.cautions().forEach(caution -> html.element("p", "verdict fair", caution)),
        () -> targets(html, record));
    List<List<String>> keys = new ArrayList<>();
    record
        .bounds()
        .forEach(
            (key, bounds) ->
                keys.add(
                    List.of(
                        key,
                        value(record.values().getOrDefault(key, Double.NaN)),
                        value(record.trials().get(0).values().getOrDefault(key, Double.NaN)),
                        value(bounds.get(0)) + " to " + value(bounds.get(1)))));
    html.element("h2", "", "The answer")
        .table(
            List.of(
                "Key",
                "Value",
                best.isPresent()
                    ? "First tried"
                    : record.fromSolution() ? "Start (solved exactly)" : "Start",
                "Bounds"),
            keys);
    Optional.ofNullable(summary.accuracy())
        .ifPresent(accuracy -> html.element("p", "verdict " + accuracy.grade(), accuracy.text()));
    summary.warnings().forEach(warning -> html.element("p", "verdict fair", warning));
    html.link("The report of the run at the answer", CalibrationRecord.RUN + "/" + RunFolder.REPORT)
        .link("Its scenario", CalibrationRecord.SCENARIO);
    html.after(best.isPresent() ? BestFound.SECTION : SEARCH, () -> trials(html, record));
    new RunFolder(folder)
        .write(
            RunFolder.REPORT,
            html.page(Drawing.of(best.map(BestFound::charts).orElseGet(() -> charts(record)))));
  }

  private static void targets(Html html, CalibrationRecord record) {
    html.element("h2", "", "Targets against results")
        .table(
            List.of("Figure", "Target", "Result", "Miss", "Met"),
            record.targets().keySet().stream()
                .map(
                    figure ->
                        List.of(
                            figure,
                            figure(record.targets(), figure),
                            figure(record.reached(), figure),
                            gap(record.reached(), record.targets(), figure),
                            record.meets(figure) ? "yes" : "no"))
                .toList());
  }

  private static void trials(Html html, CalibrationRecord record) {
    Set<String> figures =
        record.objective() == null
            ? record.targets().keySet()
            : Set.of(record.objective().figure());
    List<String> header =
        Stream.of(
                List.of(record.objective() == null ? "Run" : "Trial"),
                record.bounds().keySet(),
                figures,
                List.of("Accuracy"))
            .flatMap(Collection::stream)
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (CalibrationRecord.Trial trial : record.trials()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  rows.size()
                      + 1
                      + (trial.values().equals(record.values()) ? " (the answer)" : "")));
      trial.values().values().forEach(value -> row.add(value(value)));
      figures.forEach(figure -> row.add(figure(trial.reached(), figure)));
      row.add(trial.problem().isEmpty() ? trial.accuracy() : trial.problem());
      rows.add(row);
    }
    html.table(header, rows);
  }

  /** Plots each targeted figure, and then each free key, against the number of the run. */
  private static List<Chart> charts(CalibrationRecord record) {
    List<CalibrationRecord.Trial> trials = record.trials();
    List<Integer> runs = IntStream.rangeClosed(1, trials.size()).boxed().toList();
    ChartSection section = new ChartSection(SEARCH);
    for (Map.Entry<String, Double> target : record.targets().entrySet()) {
      ToDoubleFunction<Integer> reached =
          run -> trials.get(run - 1).reached().getOrDefault(target.getKey(), Double.NaN);
      section
          .chart(target.getKey(), "Run", "Result")
          .add("Result", Style.MARKED, runs, run -> run, reached)
          .add("Target", Style.DASHED, runs, run -> run, run -> target.getValue());
    }
    for (String key : record.bounds().keySet()) {
      ToDoubleFunction<Integer> tried =
          run -> trials.get(run - 1).values().getOrDefault(key, Double.NaN);
      section.chart(key, "Run", "Value tried").add("Value", Style.MARKED, runs, run -> run, tried);
    }
    return section.charts();
  }
}
