package dev.oikos.job.calibration;

import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import dev.oikos.util.numeric.MinimumSearch;
import dev.oikos.util.numeric.Portable;
import dev.oikos.util.numeric.TargetSearch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
 * @param goal null for a search for targets. A search with a goal has none
 */
public record CalibrationPlan(
    String source,
    List<String> changes,
    List<FreeKey> free,
    List<FigureTarget> targets,
    @Nullable Goal goal,
    double tolerance,
    int mostRuns,
    EarlierRuns earlier) {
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

  /** A figure and what it should be. */
  public record FigureTarget(SummaryPath figure, double value) {}

  /** A figure to make as large or as small as it can be. */
  public record Goal(SummaryPath figure, boolean maximise) {}

  /** Reads the options, each {@code KEY=LOW:HIGH} or {@code FIGURE=VALUE}. */
  public static CalibrationPlan of(
      String source,
      List<String> changes,
      List<String> freed,
      List<String> targeted,
      double tolerance,
      @Nullable Integer mostRuns) {
    List<FreeKey> free = freed.stream().map(CalibrationPlan::free).toList();
    List<FigureTarget> targets = targeted.stream().map(CalibrationPlan::target).toList();
    checkCount("--free", free.stream().map(FreeKey::key).toList());
    checkCount("--target", targets.stream().map(target -> target.figure.path()).toList());
    if (!(tolerance >= 1e-6 && tolerance <= 1)) {
      throw new BadInputException(
          "--tolerance must be a share from 0.000001 to 1, such as 0.01, not " + tolerance + ".");
    }
    int runs = mostRuns == null ? RUNS_FOR_A_KEY * free.size() : mostRuns;
    Bounds.checkCount("--most-runs", runs, MOST_RUNS);
    return new CalibrationPlan(
        source, changes, free, targets, null, tolerance, runs, EarlierRuns.NONE);
  }

  /** This question with a goal in place of targets. */
  public CalibrationPlan seeking(String figure, boolean maximise) {
    Goal best =
        new Goal(new SummaryPath(maximise ? "--maximise" : "--minimise", figure.strip()), maximise);
    return new CalibrationPlan(
        source, changes, free, List.of(), best, tolerance, mostRuns, earlier);
  }

  /** The figures that every trial must give. */
  List<SummaryPath> needed() {
    return goal == null
        ? targets.stream().map(FigureTarget::figure).toList()
        : List.of(goal.figure);
  }

  /** Its goal as the record has it, given the standard error at the answer and the ending. */
  CalibrationRecord.@Nullable Objective objective(
      double standardError, MinimumSearch.@Nullable Ending ending) {
    return goal == null
        ? null
        : new CalibrationRecord.Objective(goal.figure.path(), goal.maximise, standardError, ending);
  }

  /** Whether an earlier search had the same free keys, and the same targets or goal. */
  boolean asksAs(CalibrationRecord other) {
    CalibrationRecord.Objective its = other.objective();
    return other.targets().equals(wanted())
        && other.bounds().keySet().equals(bounds().keySet())
        && (its == null ? goal == null : its.equals(objective(its.standardError(), its.ending())));
  }

  /** This question, in a folder that holds some trials already. */
  CalibrationPlan after(EarlierRuns trials) {
    return new CalibrationPlan(source, changes, free, targets, goal, tolerance, mostRuns, trials);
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

  private static FigureTarget target(String option) {
    Matcher parts = TARGET.matcher(option);
    if (!parts.matches() || !Double.isFinite(Double.parseDouble(parts.group(2)))) {
      throw new BadInputException(
          "--target %s needs a figure of summary.json and a plain number, as in --target net_return=0.01"
              .formatted(TextFormat.quote(option)));
    }
    return new FigureTarget(
        new SummaryPath("--target", parts.group(1)), Double.parseDouble(parts.group(2)));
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

  ResolvedScenario scenario(Map<String, Double> values, Catalogue catalogue) {
    List<String> all = new ArrayList<>(changes);
    values.forEach((key, value) -> all.add(key + "=" + TextFormat.exact(value)));
    return SettingsReader.read(source, all, earlier, catalogue);
  }

  /**
   * The scenario with its own values of the free keys. If it is refused with those, it has the
   * first values within the bounds at which it is not.
   */
  ResolvedScenario given(Catalogue catalogue) {
    List<Map<String, Double>> tried = new ArrayList<>(List.of(Map.of()));
    TargetSearch.spread(free.size()).forEach(point -> tried.add(values(point)));
    List<BadInputException> refusals = new ArrayList<>();
    for (Map<String, Double> values : tried) {
      try {
        return scenario(values, catalogue);
      } catch (BadInputException e) {
        refusals.add(e);
      }
    }
    throw refusals.get(0);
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
    double[] misses = new double[targets.size()];
    for (int i = 0; i < misses.length; i++) {
      double figure = figures.getOrDefault(targets.get(i).figure.path(), Double.NaN);
      misses[i] = CalibrationRecord.miss(figure, targets.get(i).value, tolerance);
    }
    return misses;
  }

  Map<String, Double> wanted() {
    Map<String, Double> wanted = new LinkedHashMap<>();
    targets.forEach(target -> wanted.put(target.figure.path(), target.value));
    return wanted;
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
    String text = after(EarlierRuns.ON_VISITED_STATES).given(catalogue).identifyingText(files);
    List<String> prints = files.values().stream().map(UserFiles::fingerprint).toList();
    Object aim =
        goal == null ? new TreeMap<>(wanted()) : List.of(goal.figure.path(), goal.maximise);
    Set<String> keys = new TreeSet<>(bounds().keySet());
    String print = UserFiles.fingerprint(List.of(text, prints, keys, aim).toString());
    return Path.of(
        "runs", "calibration-" + SettingsReader.name(source) + "-" + print.substring(0, 8));
  }
}
