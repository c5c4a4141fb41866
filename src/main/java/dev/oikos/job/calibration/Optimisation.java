package dev.oikos.job.calibration;

import dev.oikos.error.RunFailedException;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.output.store.FolderLock;
import dev.oikos.util.numeric.MinimumSearch;
import dev.oikos.util.numeric.TargetSearch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Searches for the values of the free keys that make a figure largest or smallest. It goes through
 * exact solutions where there are any, and ends with a full run.
 */
record Optimisation(TrialRuns runs, CalibrationPlan.Goal goal) implements Search {
  /** Whether the scenario has solutions is judged at so many points. */
  private static final int PROBED = 3;

  @Override
  public Optional<CalibrationRecord> run(RunScheduler scheduler) {
    CalibrationPlan plan = runs.plan();
    try (FolderLock lock = runs.lock()) {
      boolean superseded = runs.earlier().filter(Optimisation::isUnverified).isPresent();
      if (superseded) {
        runs.files().setAside(CalibrationRecord.FILE);
      }
      if (superseded || runs.startsAfresh()) {
        runs.write(SearchStatus.RUNNING, null, false);
      }
      int keys = plan.free().size();
      boolean solves =
          plan.mostRuns() > 1
              && TargetSearch.spread(keys).stream()
                  .limit(PROBED)
                  .anyMatch(point -> runs.solves(point, scheduler.solving()));
      Map<List<Double>, CalibrationRecord.Trial> tried = new HashMap<>();
      MinimumSearch.Least least =
          MinimumSearch.find(
              keys,
              points -> costs(points, solves, scheduler, tried),
              plan.tolerance(),
              plan.mostRuns() - (solves ? 1 : 0));
      CalibrationRecord.Trial answer = Objects.requireNonNull(tried.get(least.point()));
      if (!answer.problem().isEmpty()) {
        throw runs.nothingToStartFrom(answer);
      }
      if (solves) {
        answer = runs.run(List.of(least.point()), scheduler).get(0);
        if (!answer.problem().isEmpty()) {
          throw new RunFailedException(
              "The exact solutions gave an answer, but its run in "
                  + runs.folder().resolve(answer.folder())
                  + " gave none: "
                  + answer.problem());
        }
      }
      runs.writeAnswer(answer);
      CalibrationRecord record =
          runs.write(
              least.converged() ? SearchStatus.REACHED : SearchStatus.UNREACHED,
              answer,
              solves,
              plan.objective(
                  goal.figure().in(runs.files().answersSummary().standardError()), least.ending()));
      runs.files().report(lock.folder(), record);
      return Optional.of(record);
    } catch (StopRequested stopped) {
      return Optional.empty();
    }
  }

  /**
   * Whether an older release ended a search in several keys, without checking that it was at the
   * best. Today's search tries other points, so that record is kept apart.
   */
  private static boolean isUnverified(CalibrationRecord earlier) {
    CalibrationRecord.Objective objective = earlier.objective();
    return earlier.bounds().size() > 1
        && earlier.status() != SearchStatus.RUNNING
        && objective != null
        && objective.ending() == null;
  }

  private double[] costs(
      List<List<Double>> points,
      boolean solves,
      RunScheduler scheduler,
      Map<List<Double>, CalibrationRecord.Trial> tried) {
    List<CalibrationRecord.Trial> batch =
        solves
            ? points.stream().map(point -> solve(point, scheduler)).toList()
            : runs.run(points, scheduler);
    IntStream.range(0, points.size()).forEach(i -> tried.put(points.get(i), batch.get(i)));
    runs.write(SearchStatus.RUNNING, null, solves);
    return batch.stream()
        .mapToDouble(
            trial ->
                (goal.maximise() ? -1 : 1)
                    * trial.reached().getOrDefault(goal.figure().path(), Double.NaN))
        .toArray();
  }

  private CalibrationRecord.Trial solve(List<Double> point, RunScheduler scheduler) {
    if (scheduler.stopWanted()) {
      throw new StopRequested();
    }
    return runs.solve(point, scheduler.solving());
  }
}
