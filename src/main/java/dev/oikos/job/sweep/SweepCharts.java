package dev.oikos.job.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.oikos.job.sweep.SweepRun.Column;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of a sweep's page. */
record SweepCharts(
    ChartList charts, List<String> keys, List<SweepSetting> settings, List<SweepRun> runs) {
  /** The section that tells how well agents learned, which the reader can fold away. */
  static final String LEARNING = "Learning";

  private static final int MOST_CURVES = 24;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,20}\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");

  /**
   * Plots each result against the first key that varies, with a line for each setting of the other
   * keys and each side of any events. There are no charts if no key varies.
   */
  void results(List<Column> shown) {
    int key =
        IntStream.range(0, keys.size()).filter(i -> values(i).size() > 1).findFirst().orElse(-1);
    if (key < 0) {
      return;
    }
    List<String> values = values(key);
    boolean numeric = values.stream().allMatch(NUMBER.asMatchPredicate());
    ToDoubleFunction<String> place = numeric ? Double::parseDouble : values::indexOf;
    ToDoubleFunction<SweepSetting> x = setting -> place.applyAsDouble(setting.values().get(key));
    Map<List<String>, List<SweepSetting>> lines =
        settings.stream()
            .collect(groupingBy(each -> others(key, each), LinkedHashMap::new, toList()));
    charts.section("Results");
    shown.stream()
        .filter(column -> !column.isDiagnostic())
        .collect(groupingBy(Column::figure, LinkedHashMap::new, toList()))
        .forEach(
            (figure, forms) -> {
              String title = figure.title();
              Chart chart = charts.chart(title, keys.get(key), title);
              chart.categories(numeric ? List.of() : values);
              draw(chart, title, forms, lines, x);
              if (forms.stream().anyMatch(form -> form.isUncheckedIn(runs))) {
                chart.note("Unchecked: some or all of it was held against no right answer.");
              }
            });
  }

  /** A setting's values of all keys but one, each with the key's short name. */
  private List<String> others(int key, SweepSetting setting) {
    return IntStream.range(0, keys.size())
        .filter(each -> each != key)
        .mapToObj(
            each -> keys.get(each).replaceAll(".*\\.", "") + " = " + setting.values().get(each))
        .toList();
  }

  /** A setting that has only unreliable runs is a point apart, through which no line goes. */
  private static void draw(
      Chart chart,
      String title,
      List<Column> forms,
      Map<List<String>, List<SweepSetting>> lines,
      ToDoubleFunction<SweepSetting> x) {
    int most = MOST_CURVES / forms.size();
    for (List<String> others : lines.keySet().stream().limit(most).toList()) {
      List<SweepSetting> line = requireNonNull(lines.get(others));
      for (Column form : forms) {
        String name = form.label(others.isEmpty() ? title : String.join(", ", others));
        ToDoubleFunction<SweepSetting> mean =
            setting -> DoubleStream.of(setting.results(form)).average().orElse(Double.NaN);
        List<SweepSetting> sound = line.stream().filter(each -> !each.isUnreliable()).toList();
        List<SweepSetting> unsound = line.stream().filter(SweepSetting::isUnreliable).toList();
        chart.add(name, Style.MARKED, sound, x, mean);
        chart.add(name + ", unreliable", Style.POINTS, unsound, x, mean);
      }
    }
    chart.note(note(lines.size(), most));
  }

  private List<String> values(int key) {
    return settings.stream().map(setting -> setting.values().get(key)).distinct().toList();
  }

  private static String note(int lines, int most) {
    return "Means over the seeds" + (lines > most ? ", of the first " + most + " settings." : ".");
  }

  /** Draws a table of training, with a line for each setting that is the mean over its seeds. */
  void curves(Table table) {
    Map<String, List<List<Row>>> evaluations = new LinkedHashMap<>();
    charts.section(LEARNING);
    for (TableColumn column : table.charted()) {
      Chart chart =
          charts.chart(column.title(), table.columns().get(0).description(), column.description());
      for (SweepSetting setting : settings.subList(0, Math.min(MOST_CURVES, settings.size()))) {
        chart.add(
            setting.name(),
            Style.LINE,
            evaluations.computeIfAbsent(setting.name(), unused -> byStep(setting.runs(), table)),
            seeds -> seeds.get(0).time(),
            seeds -> seeds.stream().collect(averagingDouble(row -> row.get(column.name()))));
      }
      chart.note(note(settings.size(), MOST_CURVES));
      if (column.name().endsWith("error")) {
        // An error falls by powers of ten in training.
        chart.logVerticalIfPositive();
      }
    }
  }

  /** Reads a table of each complete run, and groups the rows by training step. */
  private static List<List<Row>> byStep(List<SweepRun> runs, Table table) {
    Stream<Row> rows =
        runs.stream()
            .filter(SweepRun::isComplete)
            .flatMap(run -> new RunTables(run.folder()).rows(table));
    return List.copyOf(rows.collect(groupingBy(Row::time)).values());
  }
}
