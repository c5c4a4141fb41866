package dev.oikos.job.sweep;

import dev.oikos.economy.summary.Figure;
import dev.oikos.economy.summary.OutdatedResults;
import dev.oikos.economy.summary.Summary;
import dev.oikos.job.sweep.SweepReport.Cell;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a sweep's reader must know of its runs, for the page and the terminal alike. */
public final class SweepWarnings {
  private static final int MOST_TOLD = 20;
  private static final int MOST_NAMED = 3;

  private SweepWarnings() {}

  /** Names the runs that cannot be relied on, and says whether the page's means include them. */
  public static List<String> unreliable(List<Cell> cells) {
    Map<String, String> faults = new LinkedHashMap<>();
    for (SweepSetting setting : SweepSetting.of("", cells)) {
      for (Cell run : setting.runs()) {
        Summary summary = run.summary();
        if (summary != null && run.isUnreliable()) {
          faults.put(
              run.name(),
              fault(summary)
                  + (setting.isUnreliable()
                      ? " Do not rely on that setting's results, since none of its runs is better."
                      : " The page's means leave such a run out."));
        }
      }
    }
    return grouped(cells, cell -> Stream.ofNullable(faults.get(cell.name())).toList());
  }

  private static String fault(Summary summary) {
    double gone = summary.get(Figure.CAPITAL_GONE_FROM);
    return Double.isFinite(gone)
        ? "The economy's capital is gone from period " + TextFormat.exact(gone) + "."
        : OutdatedResults.fault(summary)
            .map(fault -> fault + " To run it again, move its folder away and repeat the command.")
            .orElse(("The accuracy is poor. " + summary.accuracy().advice()).strip());
  }

  /**
   * The runs' own warnings, each of them once, with the runs that gave it.
   *
   * @param told those that the reader has had already
   */
  public static List<String> ofRuns(List<Cell> cells, Set<String> told) {
    return grouped(
        cells, cell -> cell.warnings().stream().filter(text -> !told.contains(text)).toList());
  }

  /** A sentence on the table's figures that were held against no right answer, if there are any. */
  public static List<String> unchecked(List<Cell> cells) {
    List<String> keys =
        Stream.concat(SweepMeasure.FIRST.stream(), SweepMeasure.LATER.stream())
            .map(SweepMeasure::key)
            .filter(
                key -> SweepReport.summaries(cells).anyMatch(run -> run.unchecked().contains(key)))
            .toList();
    return keys.isEmpty()
        ? List.of()
        : List.of(
            "Held against no right answer, in the runs whose row of "
                + SweepReport.TABLE
                + " lists them as unchecked: "
                + String.join(", ", keys)
                + ".");
  }

  private static List<String> grouped(List<Cell> cells, Function<Cell, List<String>> texts) {
    Map<String, List<String>> runs = new LinkedHashMap<>();
    for (Cell cell : cells) {
      texts.apply(cell).stream()
          .distinct()
          .forEach(
              text -> runs.computeIfAbsent(text, unused -> new ArrayList<>()).add(cell.name()));
    }
    Stream<String> told =
        runs.entrySet().stream()
            .limit(MOST_TOLD)
            .map(each -> "In " + named(each.getValue(), cells.size()) + ": " + each.getKey());
    int untold = runs.size() - MOST_TOLD;
    String rest = "And " + TextFormat.count(untold) + " more; see " + SweepReport.TABLE + ".";
    return Stream.concat(told, Stream.of(rest).filter(unused -> untold > 0)).toList();
  }

  /** A run's name has commas, so semicolons stand between names. */
  private static String named(List<String> runs, int all) {
    return runs.size() == all && all > 1
        ? "every run"
        : String.join("; ", runs.subList(0, Math.min(MOST_NAMED, runs.size())))
            + (runs.size() > MOST_NAMED
                ? " and " + TextFormat.count(runs.size() - MOST_NAMED, "more run")
                : "");
  }
}
