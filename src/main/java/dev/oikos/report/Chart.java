package dev.oikos.report;

import dev.oikos.results.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * One chart, as the page's script draws it.
 *
 * @param categories names for the whole numbers along the x axis; empty for a numeric axis
 */
record Chart(
    String section,
    String title,
    String note,
    String horizontal,
    String vertical,
    boolean logHorizontal,
    boolean logVertical,
    List<String> categories,
    List<Series> series) {

  /** How a series is drawn. */
  enum Style {
    LINE,
    /** A line with a dot at each point. */
    MARKED,
    DASHED,
    POINTS,
    BARS
  }

  /**
   * Points in the order of their x.
   *
   * @param least with most, the extremes of points that are means; empty if none is
   */
  record Series(String name, Style style, double[] x, double[] y, double[] least, double[] most) {
    Series(String name, Style style, double[] x, double[] y) {
      this(name, style, x, y, new double[0], new double[0]);
    }

    /** A column over time. */
    static Series overTime(String name, RowKeeper kept, String column) {
      List<RowKeeper.Lump> lumps =
          kept.lumps().stream().filter(lump -> Double.isFinite(lump.mean().get(column))).toList();
      Function<Function<RowKeeper.Lump, Row>, double[]> values =
          part -> lumps.stream().map(part).mapToDouble(row -> shortened(row.get(column))).toArray();
      double[] x =
          lumps.stream().mapToDouble(lump -> Math.rint(2 * lump.mean().time()) / 2).toArray();
      double[] y = values.apply(RowKeeper.Lump::mean);
      return lumps.stream().allMatch(lump -> lump.count() == 1)
          ? new Series(name, Style.LINE, x, y)
          : new Series(
              name,
              Style.LINE,
              x,
              y,
              values.apply(RowKeeper.Lump::least),
              values.apply(RowKeeper.Lump::most));
    }

    static Series of(String name, Style style, List<Row> rows, String x, String y) {
      return of(name, style, rows, row -> row.get(x), row -> row.get(y));
    }

    static <T> Series of(
        String name, Style style, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
      List<T> sorted =
          items.stream()
              .filter(item -> Double.isFinite(y.applyAsDouble(item)))
              .sorted(Comparator.comparingDouble(x))
              .toList();
      return new Series(
          name,
          style,
          sorted.stream().mapToDouble(x).map(Series::shortened).toArray(),
          sorted.stream().mapToDouble(y).map(Series::shortened).toArray());
    }

    private Series since(double from) {
      int before = (int) Arrays.stream(x).filter(each -> each < from).count();
      return new Series(
          name,
          style,
          Arrays.copyOfRange(x, before, x.length),
          Arrays.copyOfRange(y, before, y.length));
    }

    /** Six digits are more than a screen shows, and keep the page small. */
    private static double shortened(double value) {
      if (value == Math.rint(value)) {
        return value;
      }
      return new BigDecimal(value).round(new MathContext(6)).doubleValue();
    }
  }

  static Chart of(
      String section, String title, String horizontal, String vertical, List<Series> series) {
    List<Series> drawn = series.stream().filter(each -> each.x.length > 0).toList();
    return new Chart(section, title, "", horizontal, vertical, false, false, List.of(), drawn);
  }

  Chart noting(String text) {
    return new Chart(
        section, title, text, horizontal, vertical, logHorizontal, logVertical, categories, series);
  }

  Chart logarithmic() {
    boolean positive =
        series.stream().flatMapToDouble(s -> Arrays.stream(s.y)).allMatch(y -> y > 0);
    return new Chart(
        section, title, note, horizontal, vertical, logHorizontal, positive, categories, series);
  }

  /**
   * With a logarithmic x axis, if the points are positive and spread too widely for a linear one.
   */
  Chart stretched() {
    DoubleSummaryStatistics x =
        series.stream().flatMapToDouble(s -> Arrays.stream(s.x)).summaryStatistics();
    boolean wide = x.getMin() > 0 && x.getMax() > 100 * x.getMin();
    return new Chart(
        section, title, note, horizontal, vertical, wide, logVertical, categories, series);
  }

  /** Without the points before an x. */
  Chart since(double from) {
    return new Chart(
        section,
        title,
        note,
        horizontal,
        vertical,
        logHorizontal,
        logVertical,
        categories,
        series.stream().map(each -> each.since(from)).toList());
  }

  Chart over(List<String> names) {
    return new Chart(
        section, title, note, horizontal, vertical, logHorizontal, logVertical, names, series);
  }
}
