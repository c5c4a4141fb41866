package dev.oikos.job.sweep;

import dev.oikos.job.sweep.SweepRun.Column;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a sweep's reader must know of its runs, for the page and the terminal alike. */
public final class SweepWarnings {
  private static final int MOST_TOLD = 20;
  private static final int MOST_NAMED = 3;

  private SweepWarnings() {}

  /** Names the runs that cannot be relied on, and says whether the page's means include them. */
  public static List<String> unreliable(List<SweepRun> runs) {
    Map<String, String> faults = new LinkedHashMap<>();
    for (SweepSetting setting : SweepSetting.of("", runs)) {
      String effect =
          setting.isUnreliable()
              ? " Do not rely on that setting's results, since none of its runs is better."
              : " The page's means leave such a run out.";
      setting.runs().stream()
          .filter(SweepRun::isUnreliable)
          .forEach(run -> faults.put(run.name(), run.fault() + effect));
    }
    return grouped(runs, run -> Stream.ofNullable(faults.get(run.name())));
  }

  /**
   * The runs' own warnings, each of them once, with the runs that gave it.
   *
   * @param told those that the reader has had already
   */
  public static List<String> ofRuns(List<SweepRun> runs, Set<String> told) {
    return grouped(runs, run -> run.warnings().stream().filter(text -> !told.contains(text)));
  }

  /** A sentence on the table's figures that were held against no right answer, if there are any. */
  static List<String> unchecked(List<Column> columns, List<SweepRun> runs) {
    String keys =
        columns.stream()
            .filter(column -> column.isUncheckedIn(runs))
            .map(column -> column.figure().key())
            .distinct()
            .collect(Collectors.joining(", "));
    String text =
        "Held against no right answer, in the runs whose row of %s lists them as unchecked: %s.";
    return keys.isEmpty() ? List.of() : List.of(text.formatted(SweepReport.TABLE, keys));
  }

  private static List<String> grouped(
      List<SweepRun> runs, Function<SweepRun, Stream<String>> texts) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (SweepRun run : runs) {
      for (String text : texts.apply(run).distinct().toList()) {
        names.computeIfAbsent(text, unused -> new ArrayList<>()).add(run.name());
      }
    }
    Stream<String> told =
        names.entrySet().stream()
            .limit(MOST_TOLD)
            .map(each -> "In " + named(each.getValue(), runs.size()) + ": " + each.getKey());
    int untold = names.size() - MOST_TOLD;
    String rest = "And " + TextFormat.count(untold) + " more; see " + SweepReport.TABLE + ".";
    return Stream.concat(told, Stream.of(rest).filter(unused -> untold > 0)).toList();
  }

  /** A run's name has commas, so semicolons stand between names. */
  private static String named(List<String> runs, int all) {
    int unnamed = runs.size() - MOST_NAMED;
    String first = String.join("; ", runs.subList(0, Math.min(MOST_NAMED, runs.size())));
    String more = unnamed > 0 ? " and " + TextFormat.count(unnamed, "more run") : "";
    return runs.size() == all && all > 1 ? "every run" : first + more;
  }
}
