package dev.oikos.job.calibration;

import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.run.Solving;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.numeric.TargetSearch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The exact solutions of a calibration's scenario at the points of its search. They cost no run,
 * and nothing of them is written.
 */
final class Solutions implements TargetSearch.Trials {
  private final CalibrationPlan plan;
  private final Catalogue catalogue;
  private final Solving solving;
  private final Map<Map<String, Double>, Optional<RunSummary>> known = new HashMap<>();

  Solutions(CalibrationPlan plan, Catalogue catalogue, Solving solving) {
    this.plan = plan;
    this.catalogue = catalogue;
    this.solving = solving;
  }

  /** The solution at a point, unless the scenario is refused there or has none. */
  Optional<RunSummary> summary(List<Double> point) {
    return known.computeIfAbsent(plan.values(point), this::solve);
  }

  private Optional<RunSummary> solve(Map<String, Double> values) {
    try {
      Experiment experiment = plan.scenario(values, catalogue).experiment();
      // Households on a given policy do not adapt to the free keys, as those of a solution would.
      return experiment.training().isEmpty()
          ? Optional.empty()
          : Optional.of(solving.find(experiment).orElseThrow(Search.StopRequested::new));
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
   * The point whose solution meets the targets, or else the nearest that is found. There is none if
   * no point can be solved, or if a target is a figure that only runs have.
   */
  Optional<List<Double>> answer(List<Double> start) {
    return Stream.concat(Stream.of(start), TargetSearch.spread(start.size()).stream())
        .filter(point -> summary(point).isPresent())
        .findFirst()
        .filter(point -> figures(point).size() == plan.targets().size())
        .map(point -> TargetSearch.findInModel(point, this));
  }
}
