package dev.oikos.output.report;

import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The charts of a scenario whose households age. */
final class AgeCharts {
  private static final String SECTION = "By age";
  private static final String GOODS = "Goods per household";

  private AgeCharts() {}

  static List<Chart> of(ChartData chartData) {
    Map<String, List<Row>> profiles = profiles(chartData);
    String held = chartData.holdings();
    List<Charts.Quantity> quantities =
        List.of(
            new Charts.Quantity("capital", held, GOODS),
            new Charts.Quantity("consumption", "Consumption", GOODS),
            new Charts.Quantity("labour_income", "Pay or pension after tax", GOODS),
            new Charts.Quantity(
                "gini_capital", "Gini of " + held.toLowerCase(Locale.ROOT), "Gini (0 is equality)"),
            new Charts.Quantity(
                "variance_log_consumption", "Inequality of consumption", "Variance of logs"),
            new Charts.Quantity("share", "Households", "Share"));
    ChartSection section = new ChartSection(SECTION);
    for (Charts.Quantity quantity : quantities) {
      Chart chart = section.chart(quantity.title() + " by age", "Age", quantity.unit());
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
   * The means before and after the events if there are any, or else after the burn-in. Until a run
   * has those, it has its latest period.
   */
  private static Map<String, List<Row>> profiles(ChartData chartData) {
    Map<String, List<Row>> profiles = new LinkedHashMap<>();
    profiles.put("Before", chartData.rows(Table.AGES_BEFORE));
    profiles.put("After", chartData.rows(Table.AGES_AFTER));
    profiles.values().removeIf(List::isEmpty);
    if (!profiles.isEmpty()) {
      return profiles;
    }
    List<Row> means = chartData.rows(Table.AGES);
    return means.isEmpty()
        ? Map.of("Latest period", chartData.latest(Table.AGES_BY_PERIOD))
        : Map.of("Mean", means);
  }
}
