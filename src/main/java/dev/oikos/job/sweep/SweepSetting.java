package dev.oikos.job.sweep;

import dev.oikos.economy.summary.RegimeMeans.EventSide;
import dev.oikos.job.sweep.SweepReport.Cell;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs of a sweep that differ only in their seeds.
 *
 * @param values of the varied keys, in their order
 */
record SweepSetting(String name, List<String> values, List<Cell> runs) {

  /** Groups a sweep's runs. If no key is varied, the one setting has the scenario's name. */
  static List<SweepSetting> of(String scenario, List<Cell> cells) {
    Map<List<String>, List<Cell>> groups = new LinkedHashMap<>();
    cells.forEach(
        cell -> groups.computeIfAbsent(cell.values(), unused -> new ArrayList<>()).add(cell));
    return groups.entrySet().stream()
        .map(
            group ->
                new SweepSetting(
                    group.getKey().isEmpty() ? scenario : String.join(", ", group.getKey()),
                    group.getKey(),
                    group.getValue()))
        .toList();
  }

  private List<Cell> complete() {
    return runs.stream().filter(run -> run.summary() != null).toList();
  }

  /** Whether it has complete runs, and none of them can be relied on. */
  boolean isUnreliable() {
    return !complete().isEmpty() && complete().stream().allMatch(Cell::isUnreliable);
  }

  /** The runs behind its means. Unreliable ones count only if it has no others. */
  List<Cell> averaged() {
    return isUnreliable()
        ? complete()
        : complete().stream().filter(run -> !run.isUnreliable()).toList();
  }

  /** The runs behind a measure. What tells how well the method did leaves no run out. */
  List<Cell> behind(SweepMeasure measure) {
    return SweepMeasure.DIAGNOSTICS.contains(measure) ? complete() : averaged();
  }

  double[] results(SweepMeasure measure) {
    return behind(measure).stream().mapToDouble(measure::in).filter(Double::isFinite).toArray();
  }

  /** The periods behind its means on a side of the events; empty if it has none. */
  String periods(EventSide side) {
    return runs.stream()
        .flatMap(run -> Stream.ofNullable(side.of(run.figures()).periods()))
        .map(stretch -> stretch.from() + "–" + (stretch.until() - 1))
        .findFirst()
        .orElse("");
  }

  /** Its runs' grades, with how many have each if they differ. */
  String grades() {
    Map<String, Long> counts =
        SweepReport.summaries(runs)
            .collect(
                Collectors.groupingBy(
                    summary -> summary.accuracy().grade(),
                    LinkedHashMap::new,
                    Collectors.counting()));
    return counts.entrySet().stream()
        .map(
            each ->
                (counts.size() == 1 ? "" : TextFormat.count(each.getValue()) + " ") + each.getKey())
        .collect(Collectors.joining(", "));
  }
}
