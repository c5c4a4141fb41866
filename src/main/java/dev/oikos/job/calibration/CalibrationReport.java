package dev.oikos.job.calibration;

import static java.util.Objects.requireNonNull;

import dev.oikos.job.calibration.CalibrationRecord.Trial;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.report.Html;
import dev.oikos.output.report.TextTable;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Verdict;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Compares a calibration's results with its targets, or gives the best that it found, on a page and
 * in text for the terminal.
 *
 * @param summary that of the run at the best values that were found
 */
public record CalibrationReport(CalibrationRecord record, RunSummary summary) {
  private static final String SEARCH = "The search";

  /**
   * The contents of {@code cautions.json}: what the page says against its answer, for programs to
   * read.
   */
  private record Cautions(int format, List<String> cautions) {}

  /** Describes in one line the values that a trial tried and the figures that they gave. */
  public static String line(Trial trial, Map<String, Double> targets) {
    return trial.problem().isEmpty()
        ? line(trial.values(), trial.reached(), targets)
        : assignments(trial.values()) + " fails. " + trial.problem();
  }

  /** Describes in one line some values of the free keys and the figures that they give. */
  public static String line(
      Map<String, Double> values, Map<String, Double> reached, Map<String, Double> targets) {
    StringJoiner gives = new StringJoiner(", ", assignments(values) + " gives ", "");
    for (String figure : (targets.isEmpty() ? reached : targets).keySet()) {
      String gap = targets.isEmpty() ? "" : " (" + gap(reached, targets, figure) + ")";
      gives.add(figure + " " + figure(reached, figure) + gap);
    }
    return gives.toString();
  }

  private static String assignments(Map<String, Double> values) {
    StringJoiner all = new StringJoiner(", ");
    values.forEach((key, at) -> all.add(key + " = " + value(at)));
    return all.toString();
  }

  private static String value(double value) {
    return TextFormat.readable(value, 7);
  }

  private static String range(List<Double> bounds) {
    return value(bounds.get(0)) + " to " + value(bounds.get(1));
  }

  private static String figure(Map<String, Double> figures, String name) {
    return figures.containsKey(name) ? TextFormat.readable(figures.get(name), 5) : "";
  }

  private static String gap(
      Map<String, Double> reached, Map<String, Double> targets, String figure) {
    double miss = CalibrationRecord.miss(reached, targets, figure, 1);
    boolean absolute = targets.getOrDefault(figure, Double.NaN) == 0;
    String size =
        absolute ? TextFormat.readable(Math.abs(miss), 2) : TextFormat.percent(Math.abs(miss));
    return size + (miss < 0 ? " below" : " above");
  }

  private Optional<BestFound> best() {
    return Optional.ofNullable(record.objective())
        .map(objective -> new BestFound(record, objective));
  }

  private String verdict() {
    return best().map(BestFound::verdict).orElseGet(this::ofTargets);
  }

  private String ofTargets() {
    String runs = TextFormat.count(record.trials().size(), "run");
    if (record.meetsAllTargets()) {
      String tolerance = TextFormat.percent(record.tolerance());
      return "Every target is met within " + tolerance + ", after " + runs + ".";
    }
    List<String> missed =
        record.targets().keySet().stream().filter(figure -> !record.meets(figure)).toList();
    int failed = record.trials().size() - record.succeeded().size();
    String failures =
        TextFormat.count(failed, "run")
            + " failed, so the answer may lie where the economy cannot be run. ";
    return "Not reached after %s: %s. This is the nearest that was found. %s%s"
        .formatted(runs, TextFormat.list(missed), failed == 0 ? "" : failures, advice(missed));
  }

  private String advice(List<String> missed) {
    List<String> still = missed.stream().filter(record::hardlyMoves).toList();
    if (record.succeeded().size() > record.bounds().size() + 2 && !still.isEmpty()) {
      return "These keys hardly move " + TextFormat.list(still) + ". Free another.";
    }
    if (!record.atBounds().isEmpty()) {
      return "It lies at a bound of %s. Widen that, or free another key."
          .formatted(TextFormat.list(record.atBounds()));
    }
    return record.trials().size() >= record.mostRuns()
        ? "To go on, give the command again with more --most-runs."
        : "Try another start, other keys, or a wider --tolerance if the miss is as small as a run's own noise.";
  }

  /** Returns the text that is printed when the calibration ends. */
  public String closing(Path folder) {
    StringJoiner lines =
        new StringJoiner(System.lineSeparator()).add(record.scenario() + ": " + verdict());
    record.values().forEach((key, at) -> lines.add("  " + key + " = " + TextFormat.exact(at)));
    for (String name : record.targets().keySet()) {
      String result = "  " + name + " is " + figure(record.reached(), name);
      lines.add(result + ", for a target of " + figure(record.targets(), name));
    }
    best().ifPresent(found -> found.cautions().forEach(lines::add));
    record.warnings().forEach(warning -> lines.add("Warning: " + warning));
    summary.warnings().forEach(warning -> lines.add("Warning: " + warning));
    Optional.ofNullable(summary.accuracy()).ifPresent(accuracy -> lines.add(accuracy.line()));
    return lines
        .add("Scenario: " + folder.resolve(CalibrationRecord.SCENARIO))
        .add("Run: " + folder.resolve(CalibrationRecord.RUN))
        .add("Report: " + folder.resolve(RunFolder.REPORT))
        .toString();
  }

  /** Writes the page and the cautions. */
  void write(Path folder) {
    RunFolder home = new RunFolder(folder);
    home.write("cautions.json", Json.write(new Cautions(1, cautions())));
    Html html = new Html("Oikos: calibration of " + record.scenario());
    html.element("p", "verdict " + (record.meetsAllTargets() ? "good" : "poor"), verdict());
    record.warnings().forEach(warning -> html.element("p", "verdict poor", warning));
    Optional<BestFound> best = best();
    best.ifPresentOrElse(
        found -> found.cautions().forEach(caution -> html.element("p", "verdict fair", caution)),
        () -> targets(html));
    String start = record.fromSolution() ? "Start (solved exactly)" : "Start";
    TextTable<String> keys =
        new TextTable<>(List.copyOf(record.bounds().keySet()))
            .column("Key", key -> key)
            .column("Value", key -> value(record.value(key)))
            .column(
                best.isPresent() ? "First tried" : start,
                key -> value(record.trials().get(0).value(key)))
            .column("Bounds", key -> range(requireNonNull(record.bounds().get(key))));
    html.element("h2", "", "The answer").table(keys.rows());
    Optional.ofNullable(summary.accuracy())
        .ifPresent(accuracy -> html.element("p", "verdict " + accuracy.grade(), accuracy.text()));
    summary.warnings().forEach(warning -> html.element("p", "verdict fair", warning));
    html.link("The report of the run at the answer", CalibrationRecord.RUN + "/" + RunFolder.REPORT)
        .link("Its scenario", CalibrationRecord.SCENARIO);
    html.after(best.isPresent() ? BestFound.SECTION : SEARCH, () -> trials(html));
    ChartList charts = new ChartList();
    best.ifPresentOrElse(found -> found.draw(charts), () -> draw(charts));
    home.write(RunFolder.REPORT, html.page(Drawing.of(charts.drawn())));
  }

  private List<String> cautions() {
    List<String> all = new ArrayList<>();
    if (best().isPresent() && !record.meetsAllTargets()) {
      all.add(verdict());
    }
    best().ifPresent(found -> all.addAll(found.cautions()));
    all.addAll(record.warnings());
    all.addAll(summary.warnings());
    Verdict accuracy = summary.accuracy();
    if (accuracy != null
        && Set.of(Verdict.FAIR, Verdict.POOR, "unmeasured").contains(accuracy.grade())) {
      all.add("The run at the answer is graded " + accuracy.grade() + ". " + accuracy.text());
    }
    return all;
  }

  private void targets(Html html) {
    TextTable<String> table =
        new TextTable<>(List.copyOf(record.targets().keySet()))
            .column("Figure", name -> name)
            .column("Target", name -> figure(record.targets(), name))
            .column("Result", name -> figure(record.reached(), name))
            .column("Miss", name -> gap(record.reached(), record.targets(), name))
            .column("Met", name -> record.meets(name) ? "yes" : "no");
    html.element("h2", "", "Targets against results").table(table.rows());
  }

  private void trials(Html html) {
    CalibrationRecord.Objective objective = record.objective();
    TextTable<Trial> table =
        new TextTable<>(record.trials())
            .column(
                objective == null ? "Run" : "Trial",
                trial ->
                    number(trial)
                        + (trial.values().equals(record.values()) ? " (the answer)" : ""));
    record.bounds().keySet().forEach(key -> table.column(key, trial -> value(trial.value(key))));
    for (String name : objective == null ? record.targets().keySet() : Set.of(objective.figure())) {
      table.column(name, trial -> figure(trial.reached(), name));
    }
    table.column(
        "Accuracy", trial -> trial.problem().isEmpty() ? trial.accuracy() : trial.problem());
    html.table(table.rows());
  }

  private int number(Trial trial) {
    return record.trials().indexOf(trial) + 1;
  }

  /** Plots each targeted figure, and then each free key, against the number of the run. */
  private void draw(ChartList charts) {
    List<Trial> trials = record.trials();
    charts.section(SEARCH);
    for (Map.Entry<String, Double> target : record.targets().entrySet()) {
      charts
          .chart(target.getKey(), "Run", "Result")
          .add("Result", Style.MARKED, trials, this::number, trial -> trial.figure(target.getKey()))
          .add("Target", Style.DASHED, trials, this::number, trial -> target.getValue());
    }
    for (String key : record.bounds().keySet()) {
      Chart chart = charts.chart(key, "Run", "Value tried");
      chart.add("Value", Style.MARKED, trials, this::number, trial -> trial.value(key));
    }
  }
}
