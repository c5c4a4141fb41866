package dev.oikos.output.charts;

import dev.oikos.output.results.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * One chart, which a {@link ChartList} starts and to which series are then added. Its fields are
 * written into the page as JSON, where {@code plot.js} reads them by name.
 */
@SuppressWarnings("UnusedVariable") // Most fields are read only when the JSON is written.
public final class Chart {
  private final String section;
  private final String title;
  private String note = "";
  private final String horizontal;
  private final String vertical;
  private boolean logHorizontal;
  private boolean logVertical;
  private List<String> categories = List.of();
  private List<double[]> links = List.of();
  private boolean network;
  private final List<Series> series = new ArrayList<>();

  public Chart(String section, String title, String horizontal, String vertical) {
    this.section = section;
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  public boolean hasSeries() {
    return !series.isEmpty();
  }

  /** Adds a series, unless it has no points. */
  public Chart add(Series added) {
    if (added.x().length > 0) {
      series.add(added);
    }
    return this;
  }

  /** Adds a series with a point for each item. */
  public <T> Chart add(
      String name,
      Series.Style style,
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    return add(Series.of(name, style, items, x, y));
  }

  /** Adds a line of one column against the table's first column, which is usually the period. */
  public Chart line(String name, List<Row> rows, String column) {
    return add(name, Series.Style.LINE, rows, Row::time, row -> row.get(column));
  }

  /** Adds a scatter of one column against another, with a series for each named group of rows. */
  public Chart scatter(Map<String, List<Row>> groups, String x, String y) {
    groups.forEach(
        (name, rows) -> add(name, Series.Style.POINTS, rows, row -> row.get(x), row -> row.get(y)));
    return this;
  }

  /**
   * Makes it a drawing of a network, without axes, whose series are shaded from the least to the
   * most. Each link is x and y of one end, and then of the other.
   */
  public Chart network(List<double[]> drawn) {
    network = true;
    links = drawn;
    return this;
  }

  /** Adds some sentences to the text under the chart. */
  public Chart note(String sentences) {
    note = (note + " " + sentences).strip();
    return this;
  }

  /** Whether it shows nothing but lines that never move. */
  public boolean isFlat() {
    return series.stream().allMatch(Series::isFlat);
  }

  /**
   * Puts after each series its exact values, where the charts of an exact solution have a series of
   * that name in a chart of this title.
   */
  public void addExact(List<Chart> ofSolution) {
    List<Series> own = List.copyOf(series);
    series.clear();
    for (Series each : own) {
      series.add(each);
      ofSolution.stream()
          .filter(other -> other.section.equals(section) && other.title.equals(title))
          .flatMap(other -> other.series.stream())
          .filter(exact -> exact.name().equals(each.name()))
          .forEach(exact -> series.add(exact.asExact()));
    }
  }

  public boolean isIn(String heading) {
    return section.equals(heading);
  }

  /** Labels the positions 0, 1, 2 and so on of the horizontal axis with names. */
  public Chart categories(List<String> names) {
    categories = names;
    return this;
  }

  /** Drops each series so far that never lies further from zero than the tolerance. */
  public Chart dropZeroSeries(double tolerance) {
    series.removeIf(each -> Arrays.stream(each.y()).allMatch(y -> Math.abs(y) <= tolerance));
    return this;
  }

  /** Drops the points so far that lie to the left of a value on the horizontal axis. */
  public Chart dropPointsBefore(double from) {
    series.replaceAll(each -> each.since(from));
    return this;
  }

  /** Makes the vertical axis logarithmic, if all the points so far are above zero. */
  public Chart logVerticalIfPositive() {
    logVertical = series.stream().flatMapToDouble(s -> Arrays.stream(s.y())).allMatch(y -> y > 0);
    return this;
  }

  /** Makes the horizontal axis logarithmic, if the points so far span over two powers of ten. */
  public Chart logHorizontalIfWide() {
    DoubleSummaryStatistics x =
        series.stream().flatMapToDouble(s -> Arrays.stream(s.x())).summaryStatistics();
    logHorizontal = x.getMin() > 0 && x.getMax() > 100 * x.getMin();
    return this;
  }
}
