package dev.oikos.economy.charts;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.charts.Series;
import dev.oikos.output.results.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The charts of a scenario whose households age. */
final class AgeCharts {
  private static final String SECTION = "By age";
  private static final String GOODS_AXIS = "Goods per household";

  /** A column of the tables by age, with its chart's title and the label of its axis. */
  private record Plotted(String column, String title, String axis) {}

  private AgeCharts() {}

  static List<Chart> of(ChartData chartData) {
    Map<String, List<Row>> profiles = profiles(chartData);
    String held = chartData.holdings();
    List<Plotted> quantities =
        List.of(
            new Plotted("capital", held, GOODS_AXIS),
            new Plotted("consumption", "Consumption", GOODS_AXIS),
            new Plotted("labour_income", "Pay or pension after tax", GOODS_AXIS),
            new Plotted(
                "gini_capital", "Gini of " + held.toLowerCase(Locale.ROOT), "Gini (0 is equality)"),
            new Plotted(
                "variance_log_consumption", "Inequality of consumption", "Variance of logs"),
            new Plotted("share", "Households", "Share"));
    ChartSection section = new ChartSection(SECTION);
    for (Plotted quantity : quantities) {
      Chart chart = section.chart(quantity.title() + " by age", "Age", quantity.axis());
      profiles.forEach(
          (name, rows) ->
              chart.add(
                  name,
                  Series.Style.LINE,
                  rows,
                  row -> row.get("age"),
                  row -> row.get(quantity.column())));
    }
    return section.charts();
  }

  /**
   * The means before and after the events if there are any, or else after the burn-in. A run that
   * lacks those, or whose means would mix regimes, has its latest period.
   */
  private static Map<String, List<Row>> profiles(ChartData chartData) {
    Map<String, List<Row>> profiles = new LinkedHashMap<>();
    profiles.put("Before", chartData.rows(Tables.AGES_BEFORE));
    profiles.put("After", chartData.rows(Tables.AGES_AFTER));
    profiles.values().removeIf(List::isEmpty);
    if (!profiles.isEmpty()) {
      return profiles;
    }
    List<Row> means = chartData.rows(Tables.AGES);
    return means.isEmpty() || chartData.firstNews().isPresent()
        ? Map.of("Latest period", chartData.latest(Tables.AGES_BY_PERIOD))
        : Map.of("Mean", means);
  }
}
