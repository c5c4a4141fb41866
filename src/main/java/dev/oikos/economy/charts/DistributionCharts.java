package dev.oikos.economy.charts;

import dev.oikos.economy.results.CensusRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.results.Row;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The charts of how households differ. */
final class DistributionCharts {
  static final String WEALTH = "Wealth (goods)";
  private static final int MOST_NAMED_BARS = 12;
  private static final int MOST_BARS = 2000;
  private static final int MOST_GROUPS = 10;

  private static final List<String> THIRDS =
      List.of("first third of the types", "second third", "the last third");

  private DistributionCharts() {}

  static List<Chart> of(ChartData chartData) {
    ChartSection section = new ChartSection("Distribution");
    histogram(section, "Wealth in the last period", chartData.rows(Tables.WEALTH))
        .note("The last bar also holds all who are richer.");
    List<Row> lorenz = chartData.rows(Tables.LORENZ);
    section
        .chart(
            "Lorenz curve in the last period", "Poorest households (share)", "Held by them (share)")
        .line(chartData.holdings(), lorenz, "capital_share")
        .line("Wealth", lorenz, "wealth_share")
        .add("Equality", Style.DASHED, lorenz, Row::time, Row::time);
    List<Row> rows = chartData.rows(Tables.DISTRIBUTION);
    section.chart(chartData, Tables.DISTRIBUTION, CensusRows.GINI);
    section.chart(chartData, Tables.DISTRIBUTION, CensusRows.SHARES);
    if (rows.stream().anyMatch(row -> row.get("in_debt") > 0 || row.get("at_limit") > 0)) {
      section.chart(chartData, Tables.DISTRIBUTION, CensusRows.DEBTS);
    }
    Tables.DISTRIBUTION
        .charted()
        .forEach(column -> section.chart(chartData, Tables.DISTRIBUTION, column));
    consumptionFractions(section, chartData);
    if (chartData.types().size() > 1) {
      latestWealth(section, chartData.types());
      Tables.TYPES.charted().forEach(column -> section.chart(chartData, Tables.TYPES, column));
    }
    return section.charts();
  }

  static Chart histogram(ChartSection section, String title, List<Row> bars) {
    ToDoubleFunction<Row> middle = bar -> (bar.get("wealth_from") + bar.get("wealth_to")) / 2;
    return section
        .chart(title, WEALTH, "Households (share)")
        .add("Households", Style.BARS, bars, middle, bar -> bar.get("share"));
  }

  /** Plots a sample of households, coloured by type and by whether they work or are retired. */
  private static void consumptionFractions(ChartSection section, ChartData chartData) {
    List<Row> households =
        chartData.rows(Tables.HOUSEHOLDS).stream()
            .filter(row -> row.get("consumption") > 1e-8)
            .toList();
    List<String> types = chartData.types().stream().map(Row::text).toList();
    Map<String, Integer> positions = new HashMap<>();
    types.forEach(type -> positions.put(type, positions.size()));
    long statuses = households.stream().map(chartData.lives()::status).distinct().count();
    boolean jobless =
        households.stream()
            .anyMatch(row -> chartData.lives().status(row) != Lives.WorkStatus.EMPLOYED);
    Map<String, List<Row>> groups = new TreeMap<>();
    for (Row row : households) {
      int third = 3 * positions.getOrDefault(row.text(), 0) / types.size();
      String type = types.size() * statuses <= MOST_GROUPS ? row.text() : THIRDS.get(third);
      String job = !jobless ? "Households" : chartData.lives().status(row).toString();
      String name = types.size() == 1 ? job : jobless ? type + ", " + job : type;
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    }
    String count = TextFormat.count(households.size(), "household");
    section
        .chart("Consumption fraction against wealth", WEALTH, "Consumed (share of resources)")
        .scatter(groups, "wealth", "consumption_fraction")
        .logHorizontalIfWide()
        .note(count + " with anything to consume, in the last period.");
  }

  private static void latestWealth(ChartSection section, List<Row> types) {
    int stride = Census.stride(types.size(), MOST_BARS);
    List<Integer> shown =
        IntStream.iterate(0, i -> i < types.size(), i -> i + stride).boxed().toList();
    boolean named = types.size() <= MOST_NAMED_BARS;
    String axis = named ? "Type" : "Type (number, in the order of types.csv)";
    section
        .chart("Latest wealth of each type", axis, "Wealth (goods per household)")
        .add("Wealth", Style.BARS, shown, i -> i, i -> types.get(i).get("wealth"))
        .categories(named ? types.stream().map(Row::text).toList() : List.of());
  }
}
