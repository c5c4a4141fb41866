package dev.oikos.job.calibration;

import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.UserFiles;
import dev.oikos.util.numeric.MinimumSearch;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The contents of {@code calibration.json}: what a search was asked, its trials and its answer.
 *
 * @param values the values of the free keys in the trial that is the answer; empty while the search
 *     is running
 * @param reached the figures of that trial
 * @param tolerance the share of a target by which it may be missed
 * @param bounds each free key's lowest and highest value
 * @param start the scenario's own values of the free keys, where it gives them
 * @param fromSolution whether the first run is at the answer that exact solutions gave
 * @param objective null for a search for targets. A search with an objective has none
 * @param warnings what is wrong with the question, which only one of an older release can be
 */
public record CalibrationRecord(
    int format,
    SearchStatus status,
    String scenario,
    Map<String, Double> values,
    Map<String, Double> reached,
    Map<String, Double> targets,
    double tolerance,
    Map<String, List<Double>> bounds,
    Map<String, Double> start,
    int mostRuns,
    List<Trial> trials,
    boolean fromSolution,
    @Nullable Objective objective,
    List<String> warnings) {
  public static final String FILE = "calibration.json";
  public static final String SCENARIO = "calibrated.conf";

  /** The folder of the answer's run. */
  public static final String RUN = "run";

  public static final int FORMAT = 1;

  /**
   * Whether the search has ended, and if so whether it met every target, or found the best that it
   * was asked for.
   */
  public enum SearchStatus {
    @SerializedName("running")
    RUNNING,
    @SerializedName("reached")
    REACHED,
    @SerializedName("unreached")
    UNREACHED
  }

  /**
   * The figure to make as large or as small as it can be.
   *
   * @param standardError that of the figure in the answer's run, once there is one
   * @param ending why the search ended; null until then, and if an older release made it
   */
  public record Objective(
      String figure,
      boolean maximise,
      double standardError,
      MinimumSearch.@Nullable Ending ending) {
    Objective ended(double error, MinimumSearch.@Nullable Ending why) {
      return new Objective(figure, maximise, error, why);
    }
  }

  /**
   * One run of the search, or one exact solution.
   *
   * @param problem why it has no figures; otherwise empty
   */
  public record Trial(
      String folder,
      Map<String, Double> values,
      Map<String, Double> reached,
      String accuracy,
      String problem) {
    double value(String key) {
      return values.getOrDefault(key, Double.NaN);
    }

    double figure(String path) {
      return reached.getOrDefault(path, Double.NaN);
    }
  }

  /**
   * By how many tolerances a figure misses its target. The tolerance is a share of the target,
   * except that for a target of zero it is an absolute distance.
   */
  static double miss(
      Map<String, Double> figures, Map<String, Double> targets, String path, double tolerance) {
    double target = targets.getOrDefault(path, Double.NaN);
    double unit = tolerance * (target == 0 ? 1 : Math.abs(target));
    return (figures.getOrDefault(path, Double.NaN) - target) / unit;
  }

  /** Reads the record of an earlier search. */
  public static CalibrationRecord read(Path file) {
    try {
      CalibrationRecord stored =
          Json.read(UserFiles.text(file, 10_000_000), CalibrationRecord.class);
      UserFiles.checkFormat(file, stored.format, FORMAT);
      if (Stream.of(stored.targets, stored.bounds).anyMatch(Objects::isNull)) {
        throw new JsonParseException("a key is missing");
      }
      return stored;
    } catch (JsonParseException e) {
      throw new BadInputException(file + " is damaged. Name a new folder with --out.");
    }
  }

  /** The trials that gave all their figures. */
  public List<Trial> succeeded() {
    return trials.stream().filter(trial -> trial.problem.isEmpty()).toList();
  }

  /** A key's value at the answer. */
  double value(String key) {
    return values.getOrDefault(key, Double.NaN);
  }

  public boolean meetsAllTargets() {
    return status == SearchStatus.REACHED;
  }

  public boolean meets(String figure) {
    return Math.abs(miss(reached, targets, figure, tolerance)) <= 1;
  }

  /** Whether all trials gave a figure within a hundredth of its tolerance of each other. */
  public boolean hardlyMoves(String figure) {
    DoubleSummaryStatistics misses =
        succeeded().stream()
            .mapToDouble(trial -> miss(trial.reached, targets, figure, tolerance))
            .summaryStatistics();
    return misses.getMax() - misses.getMin() < 0.01;
  }

  /** The keys whose answers lie at a bound. */
  public List<String> atBounds() {
    return values.keySet().stream()
        .filter(key -> bounds.getOrDefault(key, List.of()).contains(values.get(key)))
        .toList();
  }
}
