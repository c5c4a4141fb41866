package dev.oikos.job.calibration;

import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.Trial;
import dev.oikos.job.run.Solving;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.numeric.TargetSearch;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Searches for the values of the free keys at which the summary's figures meet their targets.
 * {@link Solutions} guide the search where there are any.
 */
public final class Calibration extends Search {
  private final List<Double> start;

  /** Whether this goes on with an earlier search, and so must repeat its first trial. */
  private final boolean goesOn;

  /** Checks the scenario at the start and at each bound, and the folder. */
  public Calibration(
      CalibrationPlan question, Path folder, Catalogue catalogue, Consumer<String> messages) {
    super(question, folder, catalogue, messages);
    start = plan.point(earlier.map(this::startingValues).orElse(scenarioValues));
    fromSolution = earlier.map(CalibrationRecord::fromSolution).orElse(false);
    // Until a trial has ended, the solved answer is not on record, and must be found again.
    goesOn = earlier.filter(this::sameSearch).isPresent() && !(fromSolution && startsAfresh());
  }

  private boolean sameSearch(CalibrationRecord earlier) {
    return earlier.bounds().equals(plan.bounds())
        && earlier.targets().equals(plan.targets())
        && scenarioValues.equals(earlier.start());
  }

  /**
   * The values at which to start when the folder holds an earlier search. With the same bounds,
   * start where that search did, so that its trials are repeated and found complete. With new
   * bounds, start at its best trial. If the scenario's own values have changed, start at those.
   */
  private Map<String, Double> startingValues(CalibrationRecord earlier) {
    List<Trial> done = earlier.succeeded();
    if (done.isEmpty() || !scenarioValues.equals(earlier.start())) {
      return scenarioValues;
    }
    Comparator<Trial> nearest =
        Comparator.comparingDouble(each -> TargetSearch.distance(misses(each)));
    boolean sameBounds = earlier.bounds().equals(plan.bounds());
    return (sameBounds ? earlier.trials().get(0) : Collections.min(done, nearest)).values();
  }

  @Override
  CalibrationRecord search(RunScheduler scheduler) {
    Solutions solutions = new Solutions(scheduler.solving());
    List<Double> first = goesOn ? start : solvedStart(solutions);
    if (earlier.isEmpty() || (startsAfresh() && !goesOn)) {
      writeProgress();
    }
    TargetSearch.Trials tried =
        points -> {
          List<Trial> batch = runAt(points, scheduler);
          writeProgress();
          return batch.stream().map(this::misses).toList();
        };
    Trial answer =
        answerAt(
            fromSolution
                ? TargetSearch.find(first, tried, plan.mostRuns(), solutions)
                : TargetSearch.find(first, tried, plan.mostRuns()));
    return end(answer, TargetSearch.met(misses(answer)), null);
  }

  /** The solved answer if there is one, and otherwise the usual start. */
  private List<Double> solvedStart(Solutions solutions) {
    Optional<List<Double>> answer = solutions.answer(start);
    fromSolution = answer.isPresent();
    if (answer.isEmpty()) {
      return start;
    }
    Map<String, Double> values = plan.values(answer.get());
    Map<String, Double> figures = solutions.figures(answer.get());
    messages.accept("Solved exactly: " + CalibrationReport.line(values, figures, plan.targets()));
    // A later command will work the point out from its values, and must get the very same one.
    return plan.point(values);
  }

  private double[] misses(Trial trial) {
    return plan.misses(trial.reached());
  }

  /**
   * The exact solutions of a calibration's scenario at the points of its search. They cost no run,
   * and nothing of them is written.
   */
  private final class Solutions implements TargetSearch.Trials {

    private final Solving solving;
    private final Map<Map<String, Double>, Optional<RunSummary>> known = new HashMap<>();

    Solutions(Solving solving) {
      this.solving = solving;
    }

    /** The solution at a point, unless the scenario is refused there or has none. */
    Optional<RunSummary> summary(List<Double> point) {
      return known.computeIfAbsent(plan.values(point), this::solve);
    }

    private Optional<RunSummary> solve(Map<String, Double> values) {
      try {
        Experiment own = space.at(values).experiment();
        // Households on a given policy do not adapt to the free keys, as those of a solution would.
        return own.training().isEmpty()
            ? Optional.empty()
            : Optional.of(solving.find(own).orElseThrow(StopRequested::new));
      } catch (BadInputException | Unsolvable none) {
        return Optional.empty();
      }
    }

    /** The targeted figures that the solution at a point has. */
    Map<String, Double> figures(List<Double> point) {
      return summary(point).map(plan::figures).orElse(Map.of());
    }

    @Override
    public List<double[]> at(List<List<Double>> points) {
      return points.stream().map(point -> plan.misses(figures(point))).toList();
    }

    /**
     * The point whose solution meets the targets, or else the nearest that is found. There is none
     * if no point can be solved, or if a target is a figure that only runs have.
     */
    Optional<List<Double>> answer(List<Double> start) {
      return Stream.concat(Stream.of(start), TargetSearch.spread(start.size()).stream())
          .filter(point -> summary(point).isPresent())
          .findFirst()
          .filter(point -> figures(point).size() == plan.targets().size())
          .map(point -> TargetSearch.findInModel(point, this));
    }
  }
}
