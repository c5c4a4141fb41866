package dev.oikos.report;

import dev.oikos.analysis.Mean;
import dev.oikos.results.Results;
import dev.oikos.results.Row;
import dev.oikos.results.Summary;
import dev.oikos.results.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The charts of a sweep's page. */
final class SweepCharts {
  private static final int MOST_CURVES = 24;

  private SweepCharts() {}

  /** A result against the first key that varies, with a line for each setting of the others. */
  static Optional<Chart> against(
      List<String> keys,
      List<SweepReport.Cell> cells,
      String title,
      ToDoubleFunction<Summary> measure) {
    int key =
        IntStream.range(0, keys.size())
            .filter(each -> values(cells, each).size() > 1)
            .findFirst()
            .orElse(-1);
    if (key < 0) {
      return Optional.empty();
    }
    List<String> values = values(cells, key);
    boolean numeric =
        values.stream()
            .allMatch(
                value -> value.matches("[+-]?(\\d{1,20}\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?"));
    Map<String, Map<Double, Mean>> lines = new LinkedHashMap<>();
    for (SweepReport.Cell cell : cells) {
      List<String> others =
          IntStream.range(0, keys.size())
              .filter(each -> each != key)
              .mapToObj(
                  each -> keys.get(each).replaceAll(".*\\.", "") + " = " + cell.values().get(each))
              .toList();
      String value = cell.values().get(key);
      Summary summary = cell.summary();
      if (summary != null) {
        lines
            .computeIfAbsent(
                others.isEmpty() ? title : String.join(", ", others), unused -> new TreeMap<>())
            .computeIfAbsent(
                numeric ? Double.parseDouble(value) : values.indexOf(value), unused -> new Mean())
            .add(measure.applyAsDouble(summary));
      }
    }
    List<Chart.Series> series =
        lines.entrySet().stream()
            .limit(MOST_CURVES)
            .map(
                line ->
                    Chart.Series.of(
                        line.getKey(),
                        Chart.Style.MARKED,
                        List.copyOf(line.getValue().entrySet()),
                        Map.Entry::getKey,
                        point -> point.getValue().get()))
            .toList();

    Chart chart =
        Chart.of("Results", title, keys.get(key), title, series)
            .over(numeric ? List.of() : values)
            .noting(note(lines.size()));
    return Optional.of(chart).filter(drawn -> !drawn.series().isEmpty());
  }

  private static List<String> values(List<SweepReport.Cell> cells, int key) {
    return cells.stream().map(cell -> cell.values().get(key)).distinct().toList();
  }

  private static String note(int lines) {
    return "Means over the seeds"
        + (lines > MOST_CURVES ? ", of the first " + MOST_CURVES + " settings." : ".");
  }

  /** Each setting's learning curves. */
  static List<Chart> curves(Map<String, List<SweepReport.Cell>> settings) {
    Map<String, Collection<List<Row>>> evaluations = new LinkedHashMap<>();
    for (Map.Entry<String, List<SweepReport.Cell>> setting :
        settings.entrySet().stream().limit(MOST_CURVES).toList()) {
      Map<Double, List<Row>> byStep = new TreeMap<>();
      for (SweepReport.Cell cell : setting.getValue()) {
        if (cell.summary() != null) {
          new Results(cell.folder())
              .forEach(
                  Table.LEARNING,
                  row -> byStep.computeIfAbsent(row.time(), step -> new ArrayList<>()).add(row));
        }
      }
      evaluations.put(setting.getKey(), byStep.values());
    }
    List<Chart> charts = new ArrayList<>();
    for (Charts.Quantity quantity : Charts.LEARNING) {
      List<Chart.Series> lines = new ArrayList<>();
      evaluations.forEach(
          (name, steps) ->
              lines.add(
                  Chart.Series.of(
                      name,
                      Chart.Style.LINE,
                      List.copyOf(steps),
                      seeds -> seeds.get(0).time(),
                      seeds ->
                          seeds.stream()
                              .mapToDouble(row -> row.get(quantity.column()))
                              .average()
                              .orElseThrow())));

      charts.add(Charts.learningChart(quantity, lines).noting(note(settings.size())));
    }
    return charts.stream().filter(chart -> !chart.series().isEmpty()).toList();
  }
}
