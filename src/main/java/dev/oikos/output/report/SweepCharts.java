package dev.oikos.output.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import dev.oikos.check.measures.Mean;
import dev.oikos.output.report.Series.Style;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Summary;
import java.util.ArrayList;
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

  /**
   * Plots a result against the first key that varies, with a line for each setting of the other
   * keys. There is no chart if no key varies or no run has the result.
   */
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
    Chart chart = new Chart("Results", title, keys.get(key), title);
    for (String name : lines.keySet().stream().limit(MOST_CURVES).toList()) {
      List<Map.Entry<Double, Mean>> points =
          List.copyOf(requireNonNull(lines.get(name)).entrySet());
      chart.add(name, Style.MARKED, points, Map.Entry::getKey, point -> point.getValue().get());
    }
    chart.categories(numeric ? List.of() : values).note(note(lines.size()));
    return Optional.of(chart).filter(Chart::hasSeries);
  }

  private static List<String> values(List<SweepReport.Cell> cells, int key) {
    return cells.stream().map(cell -> cell.values().get(key)).distinct().toList();
  }

  private static String note(int lines) {
    return "Means over the seeds"
        + (lines > MOST_CURVES ? ", of the first " + MOST_CURVES + " settings." : ".");
  }

  /** Draws the learning curves, with a line for each setting that is the mean over its seeds. */
  static List<Chart> curves(Map<String, List<SweepReport.Cell>> settings) {
    Map<String, List<List<Row>>> evaluations = new LinkedHashMap<>();
    settings.entrySet().stream()
        .limit(MOST_CURVES)
        .forEach(setting -> evaluations.put(setting.getKey(), byStep(setting.getValue())));
    ChartSection section = new ChartSection(Charts.LEARNING_SECTION);
    for (Charts.Quantity quantity : Charts.LEARNING) {
      ToDoubleFunction<List<Row>> step = seeds -> seeds.get(0).time();
      ToDoubleFunction<List<Row>> mean =
          seeds -> seeds.stream().collect(averagingDouble(row -> row.get(quantity.column())));
      List<Series> lines = new ArrayList<>();
      evaluations.forEach((name, rows) -> lines.add(Series.of(name, Style.LINE, rows, step, mean)));
      Charts.learningCurves(section, quantity, lines).note(note(settings.size()));
    }
    return section.charts();
  }

  /** Reads {@code learning.csv} of each complete run, and groups the rows by training step. */
  private static List<List<Row>> byStep(List<SweepReport.Cell> runs) {
    List<Row> rows = new ArrayList<>();
    for (SweepReport.Cell run : runs) {
      if (run.summary() != null) {
        new RunTables(run.folder()).forEach(Table.LEARNING, rows::add);
      }
    }
    return List.copyOf(rows.stream().collect(groupingBy(Row::time)).values());
  }
}
