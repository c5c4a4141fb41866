package dev.oikos.economy.charts;

import dev.oikos.economy.charts.Charts.Quantity;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartSection;
import dev.oikos.output.charts.RowKeeper;
import dev.oikos.output.charts.Series;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.results.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The charts of what a scenario's events change. They start just before the first news of one. */
final class EffectCharts {
  static final String SECTION = "Effects of the events, against the same shocks without them";

  private static final String PERCENT = "Difference (%)";
  private static final int PERIODS_BEFORE_NEWS = 10;
  private static final double ROUNDING = 1e-9;
  private static final Quantity CONSUMPTION =
      new Quantity("consumption_pct", "Consumption", "% difference");
  private static final Quantity WELFARE_SO_FAR =
      new Quantity("welfare_pct", "Welfare so far", "% of consumption");

  private final ChartSection section = new ChartSection(SECTION);
  private final ChartData chartData;
  private final Map<String, RowKeeper> fifths;
  private final double from;

  private EffectCharts(ChartData chartData) {
    this.chartData = chartData;
    fifths = chartData.named(Tables.EFFECTS_BY_FIFTH);
    from = chartData.firstNews().orElse(0) - PERIODS_BEFORE_NEWS;
  }

  static List<Chart> of(ChartData chartData) {
    return new EffectCharts(chartData).all();
  }

  private void byAge() {
    SortedMap<Integer, Double> byAge = chartData.welfareByAge();
    List<String> names =
        new ArrayList<>(byAge.keySet().stream().map(first -> first + "s").toList());
    List<Double> effects = new ArrayList<>(byAge.values());
    if (Double.isFinite(chartData.welfareOfNewborn())) {
      names.add(0, "New");
      effects.add(0, chartData.welfareOfNewborn());
    }
    section
        .chart("Welfare by age at the news", "Age", "Gain (% of consumption)")
        .add(
            "Welfare",
            Style.BARS,
            IntStream.range(0, effects.size()).boxed().toList(),
            bar -> bar,
            effects::get)
        .categories(names)
        .note(
            "Over the rest of each household's own life."
                + (names.size() > byAge.size() ? " “New” are the newborn of the long run." : "")
                + (chartData.isLive() ? " A decade appears once those lives are over." : ""));
  }

  private List<Chart> all() {
    byAge();
    String byFifth = " by fifth of starting " + chartData.holdings().toLowerCase(Locale.ROOT);
    List<Integer> all = IntStream.range(0, Winners.FIFTHS.size()).boxed().toList();
    Series welfare =
        Series.of("Welfare", Style.BARS, all, fifth -> fifth, chartData::welfareOfFifth);
    if (chartData.isSolution() ? !chartData.isAlone() : fifths.size() > 1) {
      section
          .chart("Welfare" + byFifth, "Fifth", "Gain (% of consumption)")
          .add(welfare)
          .categories(Winners.FIFTHS);
    }
    wholeEconomy();
    if (fifths.size() > 1) {
      Chart chart = section.chart("Consumption" + byFifth, "Period", PERCENT);
      fifths.forEach((name, kept) -> chart.line(name, kept.rows(), "consumption_pct"));
    }
    boolean chartedAbove =
        chartData.rows(Tables.EFFECTS_OVERALL).stream()
            .anyMatch(row -> !Double.isNaN(row.get("consumption_pct")));
    if (chartData.types().size() > 1 || !chartedAbove) {
      Charts.byType(section, chartData, Tables.EFFECTS, CONSUMPTION).dropPointsBefore(from);
      Charts.byType(section, chartData, Tables.EFFECTS, WELFARE_SO_FAR)
          .dropPointsBefore(from)
          .addNote(
              "Each point counts only the periods up to its own. The whole effect, which the report's tables give, can differ even in sign.");
    }
    return section.charts();
  }

  private void wholeEconomy() {
    chart(
        "Capital, output and consumption",
        PERCENT,
        line(
            chartData.hasPublicDebt() ? "Firm's capital K" : "Capital K",
            "aggregate_capital_pct",
            1),
        line("Output", "output_pct", 1),
        line("Consumption", "consumption_pct", 1),
        line("Labour L", "aggregate_labour_pct", 1));
    if (chartData.hasPublicDebt()) {
      chart("Households' assets", PERCENT, line("Households' assets", "mean_capital_pct", 1));
    }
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
        line("Progressivity", "progressivity_change", 100),
        line("Pension", "pension_change", 100),
        line("Payroll tax", "payroll_tax_change", 100));
    chart(
        "Spending and transfer",
        "Difference (goods)",
        line("Spending", "spending_change", 1),
        line("Transfer", "transfer_change", 1));
    chart("Public debt", "Difference (goods)", line("Public debt", "public_debt_change", 1));
    chart(
        "Inequality",
        "Difference in Gini",
        line(chartData.holdings(), "gini_capital_change", 1),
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
    List<Row> rows = chartData.rows(Tables.EFFECTS_OVERALL);
    return Series.of(name, Style.LINE, rows, Row::time, row -> factor * row.get(column));
  }
}
