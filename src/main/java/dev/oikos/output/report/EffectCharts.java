package dev.oikos.output.report;

import dev.oikos.output.report.Charts.Quantity;
import dev.oikos.output.report.Series.Style;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The charts of what a scenario's events change. They start just before the first news of one. */
final class EffectCharts {
  static final String SECTION = "Effects of the events, against the same shocks without them";

  private static final String PERCENT = "Difference (%)";
  private static final int PERIODS_BEFORE_NEWS = 10;
  private static final double ROUNDING = 1e-9;
  private static final List<Quantity> BY_TYPE =
      List.of(
          new Quantity("consumption_pct", "Consumption", "% difference"),
          new Quantity("welfare_pct", "Welfare so far", "% of consumption"));

  private final ChartSection section = new ChartSection(SECTION);
  private final ChartData chartData;
  private final Map<String, RowKeeper> fifths;
  private final double from;

  private EffectCharts(ChartData chartData) {
    this.chartData = chartData;
    fifths = chartData.named(Table.EFFECTS_BY_FIFTH);
    from = chartData.firstNews().orElse(0) - PERIODS_BEFORE_NEWS;
  }

  static List<Chart> of(ChartData chartData) {
    return new EffectCharts(chartData).all();
  }

  private List<Chart> all() {
    List<Integer> all = IntStream.range(0, Winners.FIFTHS.size()).boxed().toList();
    Series welfare =
        Series.of("Welfare", Style.BARS, all, fifth -> fifth, chartData::welfareOfFifth);
    if (chartData.isSolution() ? !chartData.isAlone() : fifths.size() > 1) {
      section
          .chart("Welfare by fifth of starting capital", "Fifth", "Gain (% of consumption)")
          .add(welfare)
          .categories(Winners.FIFTHS);
    }
    wholeEconomy();
    if (fifths.size() > 1) {
      Chart chart = section.chart("Consumption by fifth of starting capital", "Period", PERCENT);
      fifths.forEach((name, kept) -> chart.line(name, kept.rows(), "consumption_pct"));
    }
    boolean chartedAbove =
        chartData.rows(Table.EFFECTS_OVERALL).stream()
            .anyMatch(row -> !Double.isNaN(row.get("consumption_pct")));
    if (chartData.types().size() > 1 || !chartedAbove) {
      for (Quantity quantity : BY_TYPE) {
        Charts.byType(section, chartData, Table.EFFECTS, quantity).dropPointsBefore(from);
      }
    }
    return section.charts();
  }

  private void wholeEconomy() {
    chart(
        "Capital, output and consumption",
        PERCENT,
        line("Capital K", "aggregate_capital_pct", 1),
        line("Output", "output_pct", 1),
        line("Consumption", "consumption_pct", 1),
        line("Labour L", "aggregate_labour_pct", 1));
    chart(
        "Prices before tax",
        "Difference",
        line("Wage (%)", "wage_pct", 1),
        line("Net return (points)", "net_return_change", 100));
    chart(
        "Rates of tax",
        "Difference (points)",
        line("Labour tax", "labour_tax_change", 100),
        line("Capital tax", "capital_tax_change", 100),
        line("Progressivity", "progressivity_change", 100));
    chart(
        "Spending and transfer",
        "Difference (goods)",
        line("Spending", "spending_change", 1),
        line("Transfer", "transfer_change", 1));
    chart(
        "Inequality",
        "Difference in Gini",
        line("Capital", "gini_capital_change", 1),
        line("Wealth", "gini_wealth_change", 1));
  }

  /** Adds a chart of those among the lines on which the events have any effect. */
  private void chart(String title, String axis, Series... lines) {
    Chart chart = section.chart(title, "Period", axis);
    List.of(lines).forEach(chart::add);
    chart.dropZeroSeries(ROUNDING).dropPointsBefore(from);
  }

  /** Makes a line of a column of {@code effects-overall.csv}, times a factor. */
  private Series line(String name, String column, double factor) {
    List<Row> rows = chartData.rows(Table.EFFECTS_OVERALL);
    return Series.of(name, Style.LINE, rows, Row::time, row -> factor * row.get(column));
  }
}
