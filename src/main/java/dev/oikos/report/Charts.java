package dev.oikos.report;

import static java.util.Objects.requireNonNull;

import dev.oikos.io.TextFormat;
import dev.oikos.report.Chart.Series;
import dev.oikos.report.Chart.Style;
import dev.oikos.results.Row;
import dev.oikos.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Every chart that a digest has data for. */
final class Charts {
  static final String IMPULSE = "Impulse response to technology";
  private static final String GOODS = "goods per household";
  private static final String STEP = "Training step (periods)";

  private final Digest digest;
  private final List<Chart> charts = new ArrayList<>();

  /** A column and its axis. */
  record Quantity(String column, String title, String unit) {
    String axis() {
      return title + " (" + unit + ")";
    }
  }

  /** The columns of {@code learning.csv}. */
  static final List<Quantity> LEARNING =
      List.of(
          new Quantity("discounted_return", "Discounted return", "utility"),
          new Quantity("euler_error", "Euler error", "of consumption"),
          new Quantity("consumption_fraction", "Consumption fraction", "of resources"),
          new Quantity("labour", "Labour", "hours"),
          new Quantity("consumption", "Consumption", GOODS),
          new Quantity("capital", "Capital", GOODS),
          new Quantity("rental_rate", "Rental rate", "per period"),
          new Quantity("income", "Income", GOODS),
          new Quantity("gini_capital", "Gini of capital", "0 is equality"));

  private static final List<Quantity> AGGREGATES =
      List.of(
          new Quantity("aggregate_capital", "Capital K", GOODS),
          new Quantity("output", "Output", GOODS),
          new Quantity("consumption", "Consumption", GOODS),
          new Quantity("aggregate_labour", "Labour L", "hours per household"),
          new Quantity("technology", "Technology A", "level"),
          new Quantity("rental_rate", "Rental rate", "per period"),
          new Quantity("wage", "Wage", "goods per hour"),
          new Quantity("unemployment", "Unemployment", "share"),
          new Quantity("profit", "Profit", GOODS));

  private Charts(Digest digest) {
    this.digest = digest;
  }

  /** The sections whose charts show every period, and move together. */
  static final List<String> EVERY_PERIOD =
      List.of("Aggregates", "Government", "Recorded by plug-ins");

  /** The sections that tell how well households learned, not what the economy does. */
  static final List<String> DIAGNOSTICS = List.of("Learning", "Law of motion in training");

  /**
   * What a scenario is about comes first: its events, then how households differ unless it is a
   * plain one of the cycle.
   */
  static List<Chart> of(Digest digest) {
    Charts all = new Charts(digest);
    all.charts.addAll(EffectCharts.of(digest));
    boolean cycle =
        moves(digest.rows(Table.AGGREGATES), "technology") && digest.types().size() <= 1;
    if (!cycle) {
      all.distribution();
    }
    all.impulse();
    all.aggregates();
    all.government();
    all.recorded();
    if (cycle) {
      all.distribution();
    }
    all.learning();
    return all.charts.stream().filter(chart -> !chart.series().isEmpty()).toList();
  }

  private void distribution() {
    if (digest.types().stream().mapToDouble(row -> row.get("households")).sum() > 1) {
      charts.addAll(DistributionCharts.of(digest));
      charts.addAll(IncomeStateCharts.of(digest));
    }
  }

  static Series line(String name, List<Row> rows, String column) {
    return Series.of(name, Style.LINE, rows, Row::time, row -> row.get(column));
  }

  /** One line for each of a few types. */
  static Chart byType(Digest digest, String section, Table table, Quantity quantity) {
    List<Series> lines = new ArrayList<>();
    digest.ofTypes(table).forEach((name, rows) -> lines.add(line(name, rows, quantity.column)));
    Chart chart = Chart.of(section, quantity.title + " by type", "Period", quantity.axis(), lines);
    boolean some = digest.types().size() > Digest.MOST_LINES;
    return some ? chart.noting(digest.selection() + "; " + table.file() + " has all.") : chart;
  }

  private void government() {
    RowKeeper rows = digest.kept(Table.AGGREGATES);
    BiFunction<List<String>, List<String>, List<Series>> lines =
        (names, columns) ->
            IntStream.range(0, names.size())
                .mapToObj(i -> Series.overTime(names.get(i), rows, columns.get(i)))
                .filter(line -> DoubleStream.of(line.y()).anyMatch(y -> y != 0))
                .toList();
    charts.add(
        Chart.of(
                "Government",
                "Accounts",
                "Period",
                "Goods per household",
                lines.apply(
                    List.of("Labour tax", "Capital tax", "Spending", "Transfer"),
                    List.of("labour_tax_revenue", "capital_tax_revenue", "spending", "transfer")))
            .noting("The two taxes pay for the spending and the transfer."));
    charts.add(
        Chart.of(
            "Government",
            "Rates",
            "Period",
            "Rate",
            lines.apply(
                List.of("Labour tax", "Capital tax", "Progressivity"),
                List.of("labour_tax", "capital_tax", "progressivity"))));
  }

  private void recorded() {
    digest
        .named(Table.RECORDED)
        .forEach(
            (name, rows) ->
                charts.add(
                    Chart.of(
                        "Recorded by plug-ins",
                        name,
                        "Period",
                        "Mean",
                        List.of(Series.overTime(name, rows, "mean")))));
  }

  private void impulse() {
    for (String name : List.of("Consumption", "Output", "Capital", "Labour")) {
      String column = name.toLowerCase(Locale.ROOT) + "_pct";
      List<Series> series =
          List.of(
              line("This run", digest.rows(Table.IMPULSE), column),
              Series.of(
                  "First-order solution",
                  Style.DASHED,
                  digest.rows(Table.IMPULSE_FIRST_ORDER),
                  "period",
                  column));
      charts.add(
          Chart.of(IMPULSE, name, "Periods after the shock", "Deviation from rest (%)", series));
    }
  }

  private void aggregates() {
    List<Row> rows = digest.rows(Table.AGGREGATES);
    boolean still = !moves(rows, "technology") && digest.firstNews().isEmpty();
    for (Quantity quantity : AGGREGATES) {
      if (moves(rows, quantity.column)) {
        Series series =
            Series.overTime(quantity.title, digest.kept(Table.AGGREGATES), quantity.column);
        Chart chart =
            Chart.of("Aggregates", quantity.title, "Period", quantity.axis(), List.of(series));
        charts.add(
            still && quantity == AGGREGATES.get(0)
                ? chart.noting(
                    "There are no aggregate shocks. Once the economy has settled, only its households' own luck moves it.")
                : chart);
      }
    }
  }

  private static boolean moves(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.get(column)).distinct().count() > 1;
  }

  private void learning() {
    for (Quantity quantity : LEARNING) {
      Series series = line(quantity.title, digest.rows(Table.LEARNING), quantity.column);
      if (moves(digest.rows(Table.LEARNING), quantity.column)) {
        charts.add(learningChart(quantity, List.of(series)));
      }
    }
    if (digest.untrainedWealth().stream().filter(bar -> bar.get("share") > 0).count() > 1) {
      charts.add(
          DistributionCharts.histogram(
                  "Learning", "Wealth before training", digest.untrainedWealth())
              .noting("In a small evaluation economy."));
    }
    List<Double> steps = List.copyOf(digest.paths().keySet());
    int last = steps.size() - 1;
    // Untrained and early policies live at other scales, so each stage has its own axes.
    IntStream.of(0, Math.min(2, last), last / 3, last)
        .filter(stage -> stage >= 0 && stage <= last)
        .distinct()
        .sorted()
        .forEach(stage -> charts.add(motion(steps.get(stage))));
  }

  static Chart learningChart(Quantity quantity, List<Series> series) {
    Chart chart = Chart.of("Learning", quantity.title, STEP, quantity.axis(), series);
    return quantity.column.equals("euler_error") ? chart.logarithmic() : chart;
  }

  private Chart motion(double step) {
    List<Row> path = requireNonNull(digest.paths().get(step));
    List<Integer> periods = IntStream.range(1, path.size()).boxed().toList();
    ToDoubleFunction<Integer> before = period -> path.get(period - 1).get("aggregate_capital");
    ToDoubleFunction<Integer> after = period -> path.get(period).get("aggregate_capital");
    return Chart.of(
        "Law of motion in training",
        "K′ against K after " + TextFormat.count((long) step, "step"),
        "K (" + GOODS + ")",
        "K′ (" + GOODS + ")",
        List.of(
            Series.of("K′", Style.POINTS, periods, before, after),
            Series.of("K′ = K", Style.DASHED, periods, before, before)));
  }
}
