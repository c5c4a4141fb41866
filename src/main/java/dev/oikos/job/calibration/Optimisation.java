package dev.oikos.job.calibration;

import static dev.oikos.job.calibration.CalibrationFolder.SOLVED;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.job.calibration.CalibrationRecord.Trial;
import dev.oikos.job.run.Solving;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.numeric.MinimumSearch;
import dev.oikos.util.numeric.TargetSearch;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the values of the free keys that make a figure largest or smallest. It goes through
 * exact solutions where there are any, and ends with a full run.
 */
final class Optimisation extends Search {
  /** Whether the scenario has solutions is judged at so many points. */
  private static final int PROBED = 3;

  Optimisation(CalibrationPlan plan, Path folder, Catalogue catalogue, Consumer<String> messages) {
    super(plan, folder, catalogue, messages);
  }

  @Override
  CalibrationRecord search(RunScheduler scheduler) {
    boolean superseded = earlier.filter(Optimisation::isUnverified).isPresent();
    if (superseded) {
      files.setAside(CalibrationRecord.FILE);
    }
    if (superseded || startsAfresh()) {
      writeProgress();
    }
    int keys = plan.free().size();
    fromSolution =
        plan.mostRuns() > 1
            && TargetSearch.spread(keys).stream()
                .limit(PROBED)
                .anyMatch(point -> solves(point, scheduler.solving()));
    int mostTrials = plan.mostRuns() - (fromSolution ? 1 : 0);
    MinimumSearch.Least least =
        MinimumSearch.find(keys, points -> costs(points, scheduler), plan.tolerance(), mostTrials);
    Trial answer = answerAt(least.point());
    if (fromSolution) {
      answer = runAt(List.of(least.point()), scheduler).get(0);
      if (!answer.problem().isEmpty()) {
        throw new RunFailedException(
            "The exact solutions gave an answer, but its run in %s gave none: %s"
                .formatted(files.home().file(answer.folder()), answer.problem()));
      }
    }
    return end(answer, least.converged(), least.ending());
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

  private double[] costs(List<List<Double>> points, RunScheduler scheduler) {
    List<Trial> batch =
        fromSolution
            ? points.stream().map(point -> solveAt(point, scheduler.solving())).toList()
            : runAt(points, scheduler);
    writeProgress();
    CalibrationRecord.Objective goal = Objects.requireNonNull(plan.goal());
    int sign = goal.maximise() ? -1 : 1;
    return batch.stream().mapToDouble(each -> sign * each.figure(goal.figure())).toArray();
  }

  /**
   * Whether the exact solution at a point has the needed figures. Households on a given policy do
   * not adapt to the free keys, as those of a solution would.
   */
  private boolean solves(List<Double> point, Solving solving) {
    RunSummary summary =
        experiment.training().isPresent()
            ? solution(plan.values(point), solving, problem -> {})
            : null;
    return summary != null && plan.figures(summary).size() == plan.needed().size();
  }

  /** Solves the scenario at a point. */
  private Trial solveAt(List<Double> point, Solving solving) {
    if (solving.stopWanted().getAsBoolean()) {
      throw new StopRequested();
    }
    StringBuilder problem = new StringBuilder();
    Map<String, Double> values = plan.values(point);
    RunSummary summary = solution(values, solving, problem::append);
    return keep(
        point,
        trial(CalibrationFolder.nameOf(SOLVED, values), values, summary, problem.toString()));
  }

  private @Nullable RunSummary solution(
      Map<String, Double> values, Solving solving, Consumer<String> problem) {
    String name = CalibrationFolder.nameOf(SOLVED, values);
    RunSummary stored = files.reusable(name, values, startsAfresh());
    if (stored != null) {
      return stored;
    }
    if (files.home().has(name)) {
      // It was stopped half written.
      files.setAside(name);
    }
    try {
      return solving
          .into(files.home().file(name), space.at(values), space.catalogue())
          .orElseThrow(StopRequested::new);
    } catch (BadInputException refused) {
      problem.accept(String.valueOf(refused.getMessage()).replace(Solving.ADVICE, "").strip());
      return null;
    }
  }
}
