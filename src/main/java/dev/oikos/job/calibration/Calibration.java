package dev.oikos.job.calibration;

import static java.util.Objects.requireNonNull;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.output.store.FolderLock;
import dev.oikos.util.numeric.TargetSearch;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Searches for the values of the free keys at which the summary's figures meet their targets.
 * {@link Solutions} guide the search where there are any.
 */
public final class Calibration implements Search {
  private final TrialRuns runs;
  private final CalibrationPlan plan;
  private final Catalogue catalogue;
  private final Consumer<String> messages;
  private final List<Double> start;

  /** Whether this goes on with an earlier search, and so must repeat its first trial. */
  private final boolean goesOn;

  /** Whether the first trial is at the solved answer. */
  private boolean fromSolution;

  private final Map<List<Double>, CalibrationRecord.Trial> trials = new HashMap<>();

  /** Checks the scenario at the start and at each bound, and the folder. */
  public Calibration(
      CalibrationPlan question, Path folder, Catalogue catalogue, Consumer<String> messages) {
    runs = new TrialRuns(question, folder, catalogue, messages);
    plan = runs.plan();
    this.catalogue = catalogue;
    this.messages = messages;
    Optional<CalibrationRecord> earlier = runs.earlier();
    start = plan.point(earlier.map(this::startingValues).orElse(runs.scenarioValues()));
    fromSolution = earlier.map(CalibrationRecord::fromSolution).orElse(false);
    // Until a trial has ended, the solved answer is not on record, and must be found again.
    goesOn = earlier.filter(this::sameSearch).isPresent() && !(fromSolution && runs.startsAfresh());
  }

  private boolean sameSearch(CalibrationRecord earlier) {
    return earlier.bounds().equals(plan.bounds())
        && earlier.targets().equals(plan.wanted())
        && runs.scenarioValues().equals(earlier.start());
  }

  /**
   * The values at which to start when the folder holds an earlier search. With the same bounds,
   * start where that search did, so that its trials are repeated and found complete. With new
   * bounds, start at its best trial. If the scenario's own values have changed, start at those.
   */
  private Map<String, Double> startingValues(CalibrationRecord earlier) {
    List<CalibrationRecord.Trial> done = earlier.succeeded();
    if (done.isEmpty() || !runs.scenarioValues().equals(earlier.start())) {
      return runs.scenarioValues();
    }
    return earlier.bounds().equals(plan.bounds())
        ? earlier.trials().get(0).values()
        : Collections.min(
                done, Comparator.comparingDouble(trial -> TargetSearch.distance(misses(trial))))
            .values();
  }

  @Override
  public Optional<CalibrationRecord> run(RunScheduler scheduler) {
    try (FolderLock lock = runs.lock()) {
      Solutions solutions = new Solutions(plan, catalogue, scheduler.solving());
      List<Double> first = goesOn ? start : solvedStart(solutions);
      if (runs.earlier().isEmpty() || (runs.startsAfresh() && !goesOn)) {
        runs.write(SearchStatus.RUNNING, null, fromSolution);
      }
      TargetSearch.Trials tried = points -> runTrials(points, scheduler);
      List<Double> best =
          fromSolution
              ? TargetSearch.find(first, tried, plan.mostRuns(), solutions)
              : TargetSearch.find(first, tried, plan.mostRuns());
      CalibrationRecord.Trial answer = requireNonNull(trials.get(best));
      if (!answer.problem().isEmpty()) {
        throw runs.nothingToStartFrom(answer);
      }
      runs.writeAnswer(answer);
      CalibrationRecord record =
          runs.write(
              TargetSearch.met(misses(answer)) ? SearchStatus.REACHED : SearchStatus.UNREACHED,
              answer,
              fromSolution);
      runs.files().report(lock.folder(), record);
      return Optional.of(record);
    } catch (StopRequested stopped) {
      return Optional.empty();
    }
  }

  /** The solved answer if there is one, and otherwise the usual start. */
  private List<Double> solvedStart(Solutions solutions) {
    Optional<List<Double>> answer = solutions.answer(start);
    fromSolution = answer.isPresent();
    answer.ifPresent(
        point ->
            messages.accept(
                "Solved exactly: "
                    + CalibrationReport.line(
                        plan.values(point), solutions.figures(point), plan.wanted())));
    // A later command will work the point out from its values, and must get the very same one.
    return answer.map(point -> plan.point(plan.values(point))).orElse(start);
  }

  private List<double[]> runTrials(List<List<Double>> points, RunScheduler scheduler) {
    List<CalibrationRecord.Trial> batch = runs.run(points, scheduler);
    IntStream.range(0, points.size()).forEach(i -> trials.put(points.get(i), batch.get(i)));
    runs.write(SearchStatus.RUNNING, null, fromSolution);
    return batch.stream().map(this::misses).toList();
  }

  private double[] misses(CalibrationRecord.Trial trial) {
    return plan.misses(trial.reached());
  }
}
