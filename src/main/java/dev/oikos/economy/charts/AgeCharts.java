package dev.oikos.economy.charts;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.TableColumn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The charts of a scenario whose households age. */
final class AgeCharts {
  private AgeCharts() {}

  static List<Chart> of(ChartData chartData) {
    Map<String, List<Row>> profiles = profiles(chartData);
    ChartSection section = new ChartSection("By age");
    for (TableColumn column :
        Tables.AGES_BY_PERIOD.charted(
            "capital",
            "consumption",
            "labour_income",
            "gini_capital",
            "variance_log_consumption")) {
      section.profile(chartData, Tables.AGES_BY_PERIOD, column, profiles);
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
