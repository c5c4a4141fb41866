package dev.oikos.job.sweep;

import dev.oikos.job.sweep.SweepRun.Column;
import dev.oikos.output.summary.EventSide;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The runs of a sweep that differ only in their seeds.
 *
 * @param values of the varied keys, in their order
 */
record SweepSetting(String name, List<String> values, List<SweepRun> runs) {

  /** Groups a sweep's runs. If no key is varied, the one setting has the scenario's name. */
  static List<SweepSetting> of(String scenario, List<SweepRun> runs) {
    Map<List<String>, List<SweepRun>> groups = new LinkedHashMap<>();
    runs.forEach(run -> groups.computeIfAbsent(run.values(), unused -> new ArrayList<>()).add(run));
    List<SweepSetting> settings = new ArrayList<>();
    groups.forEach(
        (values, own) ->
            settings.add(
                new SweepSetting(
                    values.isEmpty() ? scenario : String.join(", ", values), values, own)));
    return settings;
  }

  private List<SweepRun> complete() {
    return runs.stream().filter(run -> run.isComplete()).toList();
  }

  /** Whether it has complete runs, and none of them can be relied on. */
  boolean isUnreliable() {
    return !complete().isEmpty() && complete().stream().allMatch(SweepRun::isUnreliable);
  }

  /** The runs behind its means. Unreliable ones count only if it has no others. */
  List<SweepRun> averaged() {
    return isUnreliable()
        ? complete()
        : complete().stream().filter(run -> !run.isUnreliable()).toList();
  }

  /** The runs behind a column. What tells how well the method did leaves no run out. */
  List<SweepRun> behind(Column column) {
    return column.isDiagnostic() ? complete() : averaged();
  }

  double[] results(Column column) {
    return behind(column).stream()
        .mapToDouble(run -> run.get(column))
        .filter(Double::isFinite)
        .toArray();
  }

  /** The periods behind its means on a side of the events; empty if it has none. */
  String periods(EventSide side) {
    return SweepRun.outcomes(runs)
        .map(run -> run.periods().getOrDefault(side, ""))
        .filter(periods -> !periods.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Its runs' grades, with how many have each if they differ. */
  String grades() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    SweepRun.outcomes(runs).forEach(run -> counts.merge(run.grade(), 1, Integer::sum));
    StringJoiner text = new StringJoiner(", ");
    counts.forEach(
        (grade, count) ->
            text.add(counts.size() == 1 ? grade : TextFormat.count(count) + " " + grade));
    return text.toString();
  }
}
