package dev.oikos.results;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * {@code calibration.json}.
 *
 * @param status {@code running}, {@code reached} or {@code unreached}
 * @param values of the free keys, in the trial that is the answer; empty while it is running
 * @param reached the figures of that trial
 * @param tolerance the share of a target by which it may be missed
 * @param bounds each key's lowest and highest
 * @param start the scenario's own values, of the keys that it gives
 */
public record CalibrationRecord(
    int format,
    String status,
    String scenario,
    Map<String, Double> values,
    Map<String, Double> reached,
    Map<String, Double> targets,
    double tolerance,
    Map<String, List<Double>> bounds,
    Map<String, Double> start,
    int mostRuns,
    List<Trial> trials) {
  public static final String FILE = "calibration.json";
  public static final String SCENARIO = "calibrated.conf";

  /** The folder of the answer's run. */
  public static final String RUN = "run";

  public static final int FORMAT = 1;
  public static final String REACHED = "reached";

  /**
   * One run of the search.
   *
   * @param problem why it has no figures; otherwise empty
   */
  public record Trial(
      String folder,
      Map<String, Double> values,
      Map<String, Double> reached,
      String accuracy,
      String problem) {}

  /**
   * By how many tolerances a figure misses its target. A target of zero has the tolerance itself.
   */
  public static double miss(double figure, double target, double tolerance) {
    return (figure - target) / (tolerance * (target == 0 ? 1 : Math.abs(target)));
  }

  public boolean meets(String figure) {
    return Math.abs(missOf(reached, figure)) <= 1;
  }

  /** Whether all trials gave a figure within a hundredth of its tolerance of each other. */
  public boolean hardlyMoves(String figure) {
    DoubleSummaryStatistics misses =
        trials.stream()
            .filter(trial -> trial.problem.isEmpty())
            .mapToDouble(trial -> missOf(trial.reached, figure))
            .summaryStatistics();
    return misses.getMax() - misses.getMin() < 0.01;
  }

  private double missOf(Map<String, Double> figures, String figure) {
    return miss(
        figures.getOrDefault(figure, Double.NaN),
        targets.getOrDefault(figure, Double.NaN),
        tolerance);
  }

  /** The keys whose answers lie at a bound. */
  public List<String> atBounds() {
    return values.keySet().stream()
        .filter(key -> bounds.getOrDefault(key, List.of()).contains(values.get(key)))
        .toList();
  }
}
