package dev.oikos.job.calibration;

import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.charts.Series;
import dev.oikos.output.summary.Verdict;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.MinimumSearch;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What a search for the largest or smallest figure found, in words and charts. */
record BestFound(CalibrationRecord record, CalibrationRecord.Objective objective) {
  static final String SECTION = "The figure against each key";

  /** A trial that is exactly one step from the answer may be a little further once rounded. */
  private static final double ROUNDING = 1.001;

  /**
   * The trials that the search compared: its exact solutions if it had any, and otherwise its runs.
   */
  private List<CalibrationRecord.Trial> compared() {
    return record.succeeded().stream()
        .filter(trial -> isSolution(trial) == record.fromSolution())
        .toList();
  }

  private static boolean isSolution(CalibrationRecord.Trial trial) {
    return trial.accuracy().equals(Verdict.EXACT.grade());
  }

  private double figure(Map<String, Double> reached) {
    return reached.getOrDefault(objective.figure(), Double.NaN);
  }

  private static double value(Map<String, Double> values, String key) {
    return values.getOrDefault(key, Double.NaN);
  }

  /** Whether a trial differs from the answer in no key but one. */
  private boolean movesOnly(CalibrationRecord.Trial trial, String key) {
    return record.values().keySet().stream()
        .allMatch(
            other ->
                other.equals(key) || value(trial.values(), other) == value(record.values(), other));
  }

  /** The figure at the answer, as the search saw it. */
  private double best() {
    return compared().stream()
        .filter(trial -> trial.values().equals(record.values()))
        .mapToDouble(trial -> figure(trial.reached()))
        .findFirst()
        .orElse(Double.NaN);
  }

  String verdict() {
    long solutions = record.fromSolution() ? record.trials().size() - 1 : 0;
    String work =
        (solutions == 0 ? "" : TextFormat.count(solutions, "exact solution") + " and ")
            + TextFormat.count(record.trials().size() - solutions, "run");
    String found =
        "The "
            + (objective.maximise() ? "largest " : "smallest ")
            + objective.figure()
            + " that was found in "
            + work
            + " is "
            + Digits.AMOUNT.of(figure(record.reached()), objective.standardError())
            + (record.fromSolution()
                ? " in the run, and " + Digits.AMOUNT.of(best()) + " in the solution."
                : ".");
    if (record.meetsAllTargets()) {
      return found;
    }
    return "The search has not converged, so the best may lie far from this point. "
        + found
        + (objective.ending() == MinimumSearch.Ending.STALLED
            ? " Around it the figure is too flat, noisy or kinked to place the best, or trials fail. Give a wider --tolerance, or free fewer keys."
            : " To go on, give the command again with more --most-runs.");
  }

  /** Why the answer may not be the one best point. */
  List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    if (!record.atBounds().isEmpty()) {
      cautions.add(
          (record.meetsAllTargets() ? "The best" : "This point")
              + " lies at a bound of "
              + TextFormat.list(record.atBounds())
              + ", so a better value may lie beyond it.");
    }
    record
        .bounds()
        .forEach(
            (key, bounds) ->
                alike(key, record.tolerance() * (bounds.get(1) - bounds.get(0)))
                    .ifPresent(cautions::add));
    int failed = record.trials().size() - record.succeeded().size();
    if (failed > 0) {
      cautions.add(
          TextFormat.count(failed, "trial")
              + " failed, so a better value may lie where the economy cannot be "
              + (record.fromSolution() ? "solved." : "run."));
    }
    return cautions;
  }

  /**
   * Names the values of a key whose figures lie within a standard error of the best, if any is
   * further from the answer than the search's own precision.
   */
  private Optional<String> alike(String key, double precision) {
    double error = Double.isNaN(objective.standardError()) ? 0 : objective.standardError();
    DoubleSummaryStatistics range =
        compared().stream()
            .filter(
                trial ->
                    movesOnly(trial, key) && Math.abs(figure(trial.reached()) - best()) <= error)
            .mapToDouble(trial -> value(trial.values(), key))
            .summaryStatistics();
    double answer = value(record.values(), key);
    return Math.max(answer - range.getMin(), range.getMax() - answer) <= ROUNDING * precision
        ? Optional.empty()
        : Optional.of(
            "By a run's standard error, the best cannot be told from its neighbours: "
                + key
                + " gives as good a figure from "
                + TextFormat.readable(range.getMin(), 3)
                + " to "
                + TextFormat.readable(range.getMax(), 3)
                + ".");
  }

  List<Chart> charts() {
    ChartSection section = new ChartSection(SECTION);
    for (String key : record.bounds().keySet()) {
      ToDoubleFunction<CalibrationRecord.Trial> x = trial -> value(trial.values(), key);
      ToDoubleFunction<CalibrationRecord.Trial> y = trial -> figure(trial.reached());
      Map<Boolean, List<CalibrationRecord.Trial>> parts =
          compared().stream().collect(Collectors.partitioningBy(trial -> movesOnly(trial, key)));
      section
          .chart(objective.figure() + " against " + key, key, objective.figure())
          .add(
              record.fromSolution() ? "Exact solutions" : "Runs",
              Series.Style.MARKED,
              parts.getOrDefault(true, List.of()),
              x,
              y)
          .add(
              "With other keys moved too",
              Series.Style.POINTS,
              parts.getOrDefault(false, List.of()),
              x,
              y)
          .add(
              "The answer's run",
              Series.Style.POINTS,
              List.of(record),
              each -> value(each.values(), key),
              each -> figure(each.reached()))
          .note(
              record.bounds().size() > 1
                  ? "Along the line, the other keys are at the answer."
                  : "");
    }
    return section.charts();
  }
}
