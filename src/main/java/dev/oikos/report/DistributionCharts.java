package dev.oikos.report;

import dev.oikos.io.TextFormat;
import dev.oikos.report.Chart.Series;
import dev.oikos.report.Chart.Style;
import dev.oikos.results.Row;
import dev.oikos.results.Table;
import dev.oikos.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The charts of how households differ. */
final class DistributionCharts {
  private static final String SECTION = "Distribution";
  static final String WEALTH = "Wealth (goods)";
  private static final int MOST_NAMED_BARS = 12;
  private static final int MOST_BARS = 2000;
  private static final int MOST_GROUPS = 10;

  private static final List<String> THIRDS =
      List.of("first third of the types", "second third", "the last third");

  private DistributionCharts() {}

  static List<Chart> of(Digest digest) {
    List<Chart> charts = new ArrayList<>();

    charts.add(
        histogram(SECTION, "Wealth in the last period", digest.rows(Table.WEALTH))
            .noting("The last bar also holds all who are richer."));
    List<Row> lorenz = digest.rows(Table.LORENZ);
    charts.add(
        Chart.of(
            SECTION,
            "Lorenz curve in the last period",
            "Poorest households (share)",
            "Held by them (share)",
            List.of(
                Charts.line("Capital", lorenz, "capital_share"),
                Charts.line("Wealth", lorenz, "wealth_share"),
                Series.of("Equality", Style.DASHED, lorenz, Row::time, Row::time))));
    List<Row> rows = digest.rows(Table.DISTRIBUTION);
    charts.add(
        Chart.of(
            SECTION,
            "Gini coefficient",
            "Period",
            "Gini (0 is equality)",
            List.of(
                Charts.line("Capital", rows, "gini_capital"),
                Charts.line("Wealth", rows, "gini_wealth"))));
    charts.add(
        Chart.of(
            SECTION,
            "Top and bottom shares",
            "Period",
            "Wealth held (share)",
            List.of(
                Charts.line("Top 1%", rows, "top1_wealth"),
                Charts.line("Top 10%", rows, "top10_wealth"),
                Charts.line("Bottom 50%", rows, "bottom50_wealth"))));
    if (rows.stream().anyMatch(row -> row.get("in_debt") > 0 || row.get("at_limit") > 0)) {
      charts.add(
          Chart.of(
              SECTION,
              "Debt and the borrowing limit",
              "Period",
              "Households (share)",
              List.of(
                  Charts.line("In debt", rows, "in_debt"),
                  Charts.line("At the limit", rows, "at_limit"))));
    }
    charts.add(fractions(digest));
    if (digest.types().size() > 1) {
      charts.add(lastWealth(digest.types()));
      for (String title : List.of("Wealth", "Consumption")) {
        Charts.Quantity quantity =
            new Charts.Quantity(title.toLowerCase(Locale.ROOT), title, "goods per household");
        charts.add(Charts.byType(digest, SECTION, Table.TYPES, quantity));
      }
    }
    return charts;
  }

  static Chart histogram(String section, String title, List<Row> bars) {
    Series series =
        Series.of(
            "Households",
            Style.BARS,
            bars,
            bar -> (bar.get("wealth_from") + bar.get("wealth_to")) / 2,
            bar -> bar.get("share"));
    return Chart.of(section, title, WEALTH, "Households (share)", List.of(series));
  }

  private static Chart fractions(Digest digest) {
    List<Row> households =
        digest.rows(Table.HOUSEHOLDS).stream()
            .filter(row -> row.get("consumption") > 1e-8)
            .toList();
    List<String> types = digest.types().stream().map(Row::text).toList();
    Map<String, Integer> positions = new HashMap<>();
    types.forEach(type -> positions.put(type, positions.size()));
    boolean jobless = households.stream().anyMatch(row -> row.get("labour") == 0);
    Map<String, List<Row>> groups = new TreeMap<>();
    for (Row row : households) {
      int third = 3 * positions.getOrDefault(row.text(), 0) / types.size();
      String type =
          types.size() * (jobless ? 2 : 1) <= MOST_GROUPS ? row.text() : THIRDS.get(third);
      String job = !jobless ? "Households" : row.get("labour") == 0 ? "unemployed" : "employed";
      String name = types.size() == 1 ? job : jobless ? type + ", " + job : type;
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    }
    List<Series> series = new ArrayList<>();
    groups.forEach(
        (name, rows) ->
            series.add(Series.of(name, Style.POINTS, rows, "wealth", "consumption_fraction")));
    return Chart.of(
            SECTION,
            "Consumption fraction against wealth",
            WEALTH,
            "Consumed (share of resources)",
            series)
        .stretched()
        .noting(
            TextFormat.count(households.size(), "household")
                + " with anything to consume, in the last period.");
  }

  private static Chart lastWealth(List<Row> types) {
    int stride = MarketClearing.stride(types.size(), MOST_BARS);
    List<Integer> shown =
        IntStream.iterate(0, i -> i < types.size(), i -> i + stride).boxed().toList();
    Series bars = Series.of("Wealth", Style.BARS, shown, i -> i, i -> types.get(i).get("wealth"));
    boolean named = types.size() <= MOST_NAMED_BARS;
    Chart chart =
        Chart.of(
            SECTION,
            "Latest wealth of each type",
            named ? "Type" : "Type (number, in the order of types.csv)",
            "Wealth (goods per household)",
            List.of(bars));
    return named ? chart.over(types.stream().map(Row::text).toList()) : chart;
  }
}
