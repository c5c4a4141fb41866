package dev.oikos.economy.charts;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.results.AggregateRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.Results;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.ChartList;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.charts.RowKeeper;
import dev.oikos.output.charts.Series;
import dev.oikos.output.charts.Series.Style;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.TableColumn;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the charts of a run's page, and draws those of the whole economy and of learning. */
public final class Charts {

  /** What runs of the built-in economy put out. */
  public static final Results RESULTS =
      new Results(
          Tables.ALL,
          List.of(Tables.LEARNING, Tables.AGGREGATES, Tables.DISTRIBUTION),
          ChartData::live);

  private static final String LEARNING_SECTION = "Learning";
  private static final String MOTION_SECTION = "Law of motion in training";
  private static final String AGGREGATES_SECTION = "Aggregates";
  private static final String GOVERNMENT_SECTION = "Government";
  private static final String RECORDED_SECTION = "Recorded by plug-ins";

  /** The sections whose charts show every period. The reader pans and zooms them all together. */
  static final List<String> EVERY_PERIOD =
      List.of(AGGREGATES_SECTION, GOVERNMENT_SECTION, RECORDED_SECTION);

  static final String FIRMS_CAPITAL = "Firm's capital K";

  /** The sections that tell how well households learned, not what the economy does. */
  static final List<String> DIAGNOSTICS = List.of(LEARNING_SECTION, MOTION_SECTION);

  /** The columns of {@code learning.csv} that are drawn, in order. */
  private static final List<TableColumn> LEARNING =
      Tables.LEARNING.charted("discounted_return", "euler_error");

  private static final double ROUNDING = 1e-9;

  private final ChartList charts = new ChartList();
  private final ChartData chartData;

  private Charts(ChartData chartData) {
    this.chartData = chartData;
  }

  /**
   * Some charts as those of a page, with the bad times and the first news marked.
   *
   * @param folded whether the diagnostics are folded away when the page is opened
   */
  static Drawing drawing(ChartData chartData, List<Chart> charts, boolean folded) {
    Drawing.Fold fold = new Drawing.Fold("How the households learned", DIAGNOSTICS, folded);
    return new Drawing(charts, periods(chartData), EVERY_PERIOD, fold);
  }

  /**
   * Shades the spells in which technology, leaving out what events did to it, is below its mean.
   */
  static Periods periods(ChartData chartData) {
    ToDoubleFunction<RowKeeper.Bin> level =
        bin -> bin.mean().get("technology") / bin.mean().get("technology_shift");
    List<RowKeeper.Bin> all =
        chartData.kept(Tables.AGGREGATES).bins().stream()
            .filter(bin -> bin.count() == 1 && Double.isFinite(level.applyAsDouble(bin)))
            .toList();
    double mean = all.stream().mapToDouble(level).average().orElse(0);
    List<double[]> spells = new ArrayList<>();
    for (RowKeeper.Bin bin : all) {
      double period = bin.mean().time();
      if (level.applyAsDouble(bin) < mean * (1 - ROUNDING)) {
        if (spells.isEmpty() || spells.get(spells.size() - 1)[1] < period) {
          spells.add(new double[] {period, period});
        }
        spells.get(spells.size() - 1)[1] = period + 1;
      }
    }
    return new Periods(
        chartData.opening(),
        spells,
        "bad times, when technology is below its mean",
        chartData.firstNews().orElse(Double.NaN));
  }

  /**
   * Returns every chart for which there is data, with the scenario's main subject first. The
   * effects of events always lead. The distribution follows, unless the scenario has technology
   * shocks and only one type of household, which does not age: its subject is then the business
   * cycle, which goes first.
   */
  static List<Chart> of(ChartData chartData) {
    return new Charts(chartData).all();
  }

  private List<Chart> all() {
    boolean cycle =
        varies(chartData.rows(Tables.AGGREGATES), "technology")
            && chartData.types().size() <= 1
            && chartData.latest(Tables.AGES_BY_PERIOD).isEmpty();

    DistributionCharts distribution = new DistributionCharts(charts, chartData);
    new EffectCharts(charts, chartData).add();
    if (!cycle) {
      distribution.add();
    }
    ImpulseCharts.add(charts, chartData);
    aggregates();
    government();
    recorded();
    if (cycle) {
      distribution.add();
    }
    learning(distribution);
    lawOfMotion();
    return charts.drawn();
  }

  /** The charts of an exact solution's own page, which leaves out whatever is at rest. */
  static List<Chart> ofSolution(ChartData solution) {
    return of(solution).stream().filter(chart -> !chart.isFlat()).toList();
  }

  /** A finished run's charts, with its exact solution's lines. Without one, effects are marked. */
  static List<Chart> ofRun(ChartData run, @Nullable ChartData solution) {
    List<Chart> charts = of(run);
    if (solution == null) {
      charts.stream()
          .filter(chart -> chart.isIn(EffectCharts.SECTION))
          .forEach(chart -> chart.note("Unchecked: this was held against no exact solution."));
    } else {
      List<Chart> exact = of(solution);
      charts.forEach(chart -> chart.addExact(exact));
    }
    return charts;
  }

  private void aggregates() {
    charts.section(AGGREGATES_SECTION);
    List<Row> rows = chartData.rows(Tables.AGGREGATES);
    boolean noShocks =
        !varies(rows, "technology") && chartData.firstNews().isEmpty() && !chartData.isSolution();
    for (TableColumn column :
        Tables.AGGREGATES.charted(
            "aggregate_capital", "output", "consumption", "aggregate_labour")) {
      // An exact value that never moves is still drawn beside a run's.
      if (varies(rows, column.name()) || chartData.isSolution()) {
        Chart chart = charts.chart(chartData, Tables.AGGREGATES, column);
        if (noShocks && column.name().equals("aggregate_capital")) {
          chart.note(
              "There are no aggregate shocks. Once the economy has settled, only its households' own luck moves it.");
        }
      }
    }
  }

  private void government() {
    charts.section(GOVERNMENT_SECTION);
    boolean plain =
        chartData.latest(Tables.AGGREGATES).stream()
            .allMatch(row -> Double.isNaN(row.get("estates")));
    charts
        .chart(chartData, Tables.AGGREGATES, AggregateRows.ACCOUNTS)
        .dropZeroSeries(0)
        .note(
            plain
                ? "The taxes pay for the spending and the transfer."
                : "The taxes, any estates and any deficit pay for the spending, the transfer and any interest.");
    charts.chart(chartData, Tables.AGGREGATES, AggregateRows.RATES).dropZeroSeries(0);
    charts.chart(chartData, Tables.AGGREGATES, AggregateRows.PENSIONS).dropZeroSeries(0);
    if (chartData.hasPublicDebt()) {
      Series capital =
          Series.overTime(FIRMS_CAPITAL, chartData.kept(Tables.AGGREGATES), "aggregate_capital");
      charts.chart(chartData, Tables.AGGREGATES, AggregateRows.DEBT).add(capital);
      charts.chart(chartData, Tables.AGGREGATES, AggregateRows.BORROWING);
    }
  }

  private void recorded() {
    charts.section(RECORDED_SECTION);
    Map<String, RowKeeper> recorded = chartData.groups(Tables.RECORDED);
    recorded.forEach(
        (name, rows) ->
            charts.chart(name, "Period", "Mean").add(Series.overTime(name, rows, "mean")));
  }

  private static boolean varies(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.get(column)).distinct().count() > 1;
  }

  private void learning(DistributionCharts distribution) {
    charts.section(LEARNING_SECTION);
    List<Row> rows = chartData.rows(Tables.LEARNING);
    for (TableColumn column : LEARNING) {
      if (varies(rows, column.name())) {
        Chart chart = charts.chart(chartData, Tables.LEARNING, column);
        // The Euler error falls by powers of ten in training.
        if (column.name().equals("euler_error")) {
          chart.logVerticalIfPositive();
        }
      }
    }
    List<Row> untrained = chartData.first(Tables.LEARNING_WEALTH);
    if (untrained.stream().filter(bar -> bar.get("share") > 0).count() > 1) {
      distribution
          .histogram("Wealth before training", untrained)
          .note("In a small evaluation economy.");
    }
  }

  /**
   * Plots next period's capital against this period's, at up to four stages of training. Each stage
   * has a chart of its own, because capital under an early policy can be of quite another size.
   */
  private void lawOfMotion() {
    charts.section(MOTION_SECTION);
    List<Double> steps = List.copyOf(chartData.paths().keySet());
    int last = steps.size() - 1;
    for (int stage = 0; stage <= last; stage++) {
      if (stage == 0 || stage == 2 || stage == last / 3 || stage == last) {
        double step = steps.get(stage);
        List<Row> path = requireNonNull(chartData.paths().get(step));
        List<Integer> periods = IntStream.range(1, path.size()).boxed().toList();
        ToDoubleFunction<Integer> before = period -> path.get(period - 1).get("aggregate_capital");
        ToDoubleFunction<Integer> after = period -> path.get(period).get("aggregate_capital");
        String title = "K′ against K after " + TextFormat.count((long) step, "step");
        charts
            .chart(title, "K (goods per household)", "K′ (goods per household)")
            .add("K′", Style.POINTS, periods, before, after)
            .add("K′ = K", Style.DASHED, periods, before, before);
      }
    }
  }
}
