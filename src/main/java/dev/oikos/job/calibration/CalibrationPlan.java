package dev.oikos.job.calibration;

import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.calibration.CalibrationRecord.Objective;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import dev.oikos.util.numeric.Portable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a calibration is asked.
 *
 * @param changes laid over the scenario in every run, each {@code KEY=VALUE}
 * @param targets what each figure should be, by its path
 * @param goal null for a search for targets. A search with a goal has none
 */
public record CalibrationPlan(
    String source,
    List<String> changes,
    List<FreeKey> free,
    Map<String, Double> targets,
    @Nullable Objective goal,
    double tolerance,
    int mostRuns) {
  private static final int MOST = 4;
  private static final int MOST_RUNS = 1000;
  private static final int RUNS_FOR_A_KEY = 20;
  private static final String NUMBER =
      "\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?)\\s*";
  private static final Pattern FREE = Pattern.compile("\\s*(\\S.*?)\\s*=" + NUMBER + ":" + NUMBER);
  private static final Pattern TARGET = Pattern.compile("\\s*(\\S.*?)\\s*=" + NUMBER);

  /** A key that the search may move. */
  public record FreeKey(String key, double low, double high) {
    /**
     * The value that lies a given share of the way from the lower bound to the upper, rounded to
     * ten digits.
     */
    double at(double share) {
      if (share == 0 || share == 1) {
        return share == 0 ? low : high;
      }
      double rounded = Double.parseDouble(TextFormat.rounded(low + share * (high - low), 10));
      return Portable.clamp(rounded, low, high);
    }

    double shareOf(double value) {
      return Portable.clamp((value - low) / (high - low), 0, 1);
    }
  }

  /** Reads the options, each {@code KEY=LOW:HIGH} or {@code FIGURE=VALUE}. */
  public static CalibrationPlan of(
      String source,
      List<String> changes,
      List<String> freed,
      List<String> targeted,
      double tolerance,
      @Nullable Integer mostRuns) {
    List<FreeKey> free = freed.stream().map(CalibrationPlan::free).toList();
    List<Map.Entry<String, Double>> wanted =
        targeted.stream().map(CalibrationPlan::target).toList();
    checkCount("--free", free.stream().map(FreeKey::key).toList());
    checkCount("--target", wanted.stream().map(Map.Entry::getKey).toList());
    if (!(tolerance >= 1e-6 && tolerance <= 1)) {
      throw new BadInputException(
          "--tolerance must be a share from 0.000001 to 1, such as 0.01, not " + tolerance + ".");
    }
    int runs = mostRuns == null ? RUNS_FOR_A_KEY * free.size() : mostRuns;
    Bounds.checkCount("--most-runs", runs, MOST_RUNS);
    Map<String, Double> targets = new LinkedHashMap<>();
    wanted.forEach(target -> targets.put(target.getKey(), target.getValue()));
    return new CalibrationPlan(source, changes, free, targets, null, tolerance, runs);
  }

  /** This question with a goal in place of targets. */
  public CalibrationPlan seeking(String figure, boolean maximise) {
    Objective best = new Objective(figure.strip(), maximise, Double.NaN, null);
    return new CalibrationPlan(source, changes, free, Map.of(), best, tolerance, mostRuns);
  }

  /** The figures that every trial must give. */
  List<SummaryPath> needed() {
    return goal == null
        ? targets.keySet().stream().map(path -> new SummaryPath("--target", path)).toList()
        : List.of(new SummaryPath(goal.maximise() ? "--maximise" : "--minimise", goal.figure()));
  }

  /** Whether an earlier search had the same free keys, and the same targets or goal. */
  boolean asksAs(CalibrationRecord other) {
    Objective its = other.objective();
    return other.targets().equals(targets)
        && other.bounds().keySet().equals(bounds().keySet())
        && Objects.equals(goal, its == null ? null : its.ended(Double.NaN, null));
  }

  private static FreeKey free(String option) {
    Matcher parts = FREE.matcher(option);
    if (parts.matches()) {
      double low = Double.parseDouble(parts.group(2));
      double high = Double.parseDouble(parts.group(3));
      if (low < high && Double.isFinite(high - low)) {
        return new FreeKey(parts.group(1), low, high);
      }
    }
    throw new BadInputException(
        "--free %s needs a key and two numbers, the lower first, as in --free preferences.discount=0.9:0.99"
            .formatted(TextFormat.quote(option)));
  }

  private static Map.Entry<String, Double> target(String option) {
    Matcher parts = TARGET.matcher(option);
    if (!parts.matches() || !Double.isFinite(Double.parseDouble(parts.group(2)))) {
      throw new BadInputException(
          "--target %s needs a figure of summary.json and a plain number, as in --target net_return=0.01"
              .formatted(TextFormat.quote(option)));
    }
    return Map.entry(parts.group(1), Double.parseDouble(parts.group(2)));
  }

  private static void checkCount(String option, List<String> names) {
    if (names.size() > MOST || Set.copyOf(names).size() < names.size()) {
      throw new BadInputException(
          "Give " + option + " at most " + MOST + " times, and each name once.");
    }
  }

  /**
   * Each key's value at a point of the search. The search works in the unit cube, where 0 stands
   * for a key's lower bound and 1 for its upper.
   */
  Map<String, Double> values(List<Double> point) {
    Map<String, Double> values = new LinkedHashMap<>();
    free.forEach(each -> values.put(each.key, each.at(point.get(values.size()))));
    return values;
  }

  /**
   * The point of the unit cube that is nearest to the given values. A key without a value is put
   * midway between its bounds.
   */
  List<Double> point(Map<String, Double> values) {
    return free.stream()
        .map(each -> values.containsKey(each.key) ? each.shareOf(values.get(each.key)) : 0.5)
        .toList();
  }

  /** Those of the needed figures that a summary has, by their paths. */
  Map<String, Double> figures(RunSummary summary) {
    Map<String, Double> figures = new LinkedHashMap<>();
    needed().forEach(figure -> figures.put(figure.path(), figure.in(summary.figures())));
    figures.values().removeIf(figure -> !Double.isFinite(figure));
    return figures;
  }

  /** By how many tolerances some figures miss each target; NaN where the figure is lacking. */
  double[] misses(Map<String, Double> figures) {
    return targets.keySet().stream()
        .mapToDouble(path -> CalibrationRecord.miss(figures, targets, path, tolerance))
        .toArray();
  }

  Map<String, List<Double>> bounds() {
    Map<String, List<Double>> bounds = new LinkedHashMap<>();
    free.forEach(each -> bounds.put(each.key, List.of(each.low, each.high)));
    return bounds;
  }

  /**
   * The default folder. Its name follows from the scenario, the free keys and the targets, so the
   * same command goes on where it stopped.
   */
  public Path usualFolder(Catalogue catalogue) {
    Map<String, byte[]> files = new TreeMap<>();
    // The name has the keys that format 1 had, some of which only visited states have.
    String text =
        new SearchSpace(this, EarlierRuns.ON_VISITED_STATES, catalogue)
            .given()
            .identifyingText(files);
    List<String> prints = files.values().stream().map(UserFiles::fingerprint).toList();
    Object aim = goal == null ? new TreeMap<>(targets) : List.of(goal.figure(), goal.maximise());
    Set<String> keys = new TreeSet<>(bounds().keySet());
    String print = UserFiles.fingerprint(List.of(text, prints, keys, aim).toString());
    return Path.of(
        "runs", "calibration-" + SettingsReader.name(source) + "-" + print.substring(0, 8));
  }
}
