package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.BY_FIFTH;
import static dev.oikos.economy.summary.EconomyFigures.NEWBORN;

import dev.oikos.economy.results.EffectRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.RowKeeper;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.summary.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The charts of what a scenario's events change. They start just before the first news of one. */
record EffectCharts(ChartList charts, ChartData chartData) {
  static final String SECTION = "Effects of the events, against the same shocks without them";

  private static final int PERIODS_BEFORE_NEWS = 10;
  private static final double ROUNDING = 1e-9;

  private void byAge() {
    SortedMap<Integer, Double> byAge = chartData.welfareByAge();
    List<String> names =
        new ArrayList<>(byAge.keySet().stream().map(first -> first + "s").toList());
    List<Double> effects = new ArrayList<>(byAge.values());
    double newborn = 100 * chartData.figures().get(NEWBORN);
    if (Double.isFinite(newborn)) {
      names.add(0, "New");
      effects.add(0, newborn);
    }
    welfareBars("Welfare by age at the news", "Age", names, effects::get)
        .note(
            "Over the rest of each household's own life."
                + (names.size() > byAge.size() ? " “New” are the newborn of the long run." : "")
                + (chartData.isLive() ? " A decade appears once those lives are over." : ""));
  }

  void add() {
    charts.section(SECTION);
    Map<String, RowKeeper> fifths = chartData.groups(Tables.EFFECTS_BY_FIFTH);
    byAge();
    String byFifth = " by fifth of starting " + chartData.holdings().toLowerCase(Locale.ROOT);
    if (chartData.isSolution() ? !chartData.isAlone() : fifths.size() > 1) {
      Figures effects = chartData.figures().part(BY_FIFTH);
      welfareBars(
          "Welfare" + byFifth, "Fifth", Winners.FIFTHS, i -> 100 * effects.get(i.toString()));
    }
    wholeEconomy();
    if (fifths.size() > 1) {
      Chart chart = charts.chart("Consumption" + byFifth, "Period", EffectRows.PERCENT);
      UnaryOperator<String> name = number -> Winners.FIFTHS.get(Integer.parseInt(number) - 1);
      fifths.forEach(
          (number, kept) -> chart.line(name.apply(number), kept.rows(), "consumption_pct"));
    }
    boolean chartedAbove =
        chartData.rows(Tables.EFFECTS_OVERALL).stream()
            .anyMatch(row -> !Double.isNaN(row.get("consumption_pct")));
    if (chartData.types().size() > 1 || !chartedAbove) {
      byType("consumption_pct");
      byType("welfare_pct")
          .note(
              "Each point counts only the periods up to its own. The whole effect, which the report's tables give, can differ even in sign.");
    }
  }

  /** A bar for each group whose effect, in per cent, is known. Most need the run's summary. */
  private Chart welfareBars(
      String title, String axis, List<String> groups, ToDoubleFunction<Integer> effect) {
    List<Integer> bars = IntStream.range(0, groups.size()).boxed().toList();
    Chart chart = charts.chart(title, axis, "Gain (% of consumption)");
    return chart.add("Welfare", Style.BARS, bars, bar -> bar, effect).categories(groups);
  }

  private double from() {
    return chartData.firstNews().orElse(0) - PERIODS_BEFORE_NEWS;
  }

  private Chart byType(String column) {
    return charts
        .chart(chartData, Tables.EFFECTS, Tables.EFFECTS.column(column))
        .dropPointsBefore(from());
  }

  /** Adds charts of those of the whole economy's variables on which the events have any effect. */
  private void wholeEconomy() {
    for (TableColumn.Plot plot : EffectRows.PLOTS) {
      if (chartData.hasPublicDebt() || !plot.equals(EffectRows.ASSETS)) {
        charts
            .chart(chartData, Tables.EFFECTS_OVERALL, plot)
            .dropZeroSeries(ROUNDING)
            .dropPointsBefore(from());
      }
    }
  }
}
