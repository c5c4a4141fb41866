package dev.oikos.job.calibration;

import dev.oikos.job.calibration.CalibrationRecord.Trial;
import dev.oikos.output.charts.ChartList;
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

/** What a search for the largest or smallest figure found, in words and charts. */
record BestFound(CalibrationRecord record, CalibrationRecord.Objective objective) {
  static final String SECTION = "The figure against each key";

  /** A trial that is exactly one step from the answer may be a little further once rounded. */
  private static final double ROUNDING = 1.001;

  /**
   * The trials that the search compared: its exact solutions if it had any, and otherwise its runs.
   */
  private List<Trial> compared() {
    return record.succeeded().stream()
        .filter(trial -> trial.accuracy().equals(Verdict.EXACT.grade()) == record.fromSolution())
        .toList();
  }

  private double figure(Map<String, Double> reached) {
    return reached.getOrDefault(objective.figure(), Double.NaN);
  }

  /** Whether a trial differs from the answer in no key but one. */
  private boolean movesOnly(Trial trial, String key) {
    return record.values().keySet().stream()
        .allMatch(other -> other.equals(key) || trial.value(other) == record.value(other));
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
    String inRun = Digits.AMOUNT.of(figure(record.reached()), objective.standardError());
    String solved =
        record.fromSolution()
            ? " in the run, and " + Digits.AMOUNT.of(best()) + " in the solution"
            : "";
    String found =
        "The %s %s that was found in %s is %s%s."
            .formatted(
                objective.maximise() ? "largest" : "smallest",
                objective.figure(),
                work,
                inRun,
                solved);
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
      String point = record.meetsAllTargets() ? "The best" : "This point";
      cautions.add(
          "%s lies at a bound of %s, so a better value may lie beyond it."
              .formatted(point, TextFormat.list(record.atBounds())));
    }
    record.bounds().forEach((key, bounds) -> alike(key, bounds).ifPresent(cautions::add));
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
  private Optional<String> alike(String key, List<Double> bounds) {
    double precision = record.tolerance() * (bounds.get(1) - bounds.get(0));
    double error = Double.isNaN(objective.standardError()) ? 0 : objective.standardError();
    DoubleSummaryStatistics range =
        compared().stream()
            .filter(trial -> movesOnly(trial, key))
            .filter(trial -> Math.abs(figure(trial.reached()) - best()) <= error)
            .mapToDouble(trial -> trial.value(key))
            .summaryStatistics();
    double answer = record.value(key);
    if (Math.max(answer - range.getMin(), range.getMax() - answer) <= ROUNDING * precision) {
      return Optional.empty();
    }
    return Optional.of(
        "By a run's standard error, the best cannot be told from its neighbours: %s gives as good a figure from %s to %s."
            .formatted(
                key,
                TextFormat.readable(range.getMin(), 3),
                TextFormat.readable(range.getMax(), 3)));
  }

  void draw(ChartList charts) {
    charts.section(SECTION);
    for (String key : record.bounds().keySet()) {
      ToDoubleFunction<Trial> x = trial -> trial.value(key);
      ToDoubleFunction<Trial> y = trial -> figure(trial.reached());
      List<Trial> along = compared().stream().filter(trial -> movesOnly(trial, key)).toList();
      List<Trial> apart = compared().stream().filter(trial -> !movesOnly(trial, key)).toList();
      Trial run = new Trial(CalibrationRecord.RUN, record.values(), record.reached(), "", "");
      String note = "Along the line, the other keys are at the answer.";
      charts
          .chart(objective.figure() + " against " + key, key, objective.figure())
          .add(record.fromSolution() ? "Exact solutions" : "Runs", Series.Style.MARKED, along, x, y)
          .add("With other keys moved too", Series.Style.POINTS, apart, x, y)
          .add("The answer's run", Series.Style.POINTS, List.of(run), x, y)
          .note(record.bounds().size() > 1 ? note : "");
    }
  }
}
