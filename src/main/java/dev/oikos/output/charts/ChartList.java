package dev.oikos.output.charts;

import static dev.oikos.output.charts.Series.Style.LINE;
import static java.util.Objects.requireNonNull;

import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;

/** Collects the charts of a page, section by section. */
public final class ChartList {
  private static final int LONGEST_AXIS = 40;

  private final List<Chart> charts = new ArrayList<>();

  private String heading = "";

  /** Puts the charts that follow under a heading. */
  public void section(String next) {
    heading = next;
  }

  /** Starts the next chart, given its title and the labels of its axes. */
  public Chart chart(String title, String horizontal, String vertical) {
    Chart chart = new Chart(heading, title, horizontal, vertical);
    charts.add(chart);
    return chart;
  }

  /** Starts the chart of a column over time, with a line for each group if its table has groups. */
  public Chart chart(KeptRows rows, Table table, TableColumn column) {
    String title = rows.worded(column.title());
    Table.Groups groups = table.groups();
    if (groups == null) {
      return chart(title, time(table), axis(rows, column)).add(line(title, rows, table, column, 1));
    }
    Chart chart = chart(title + " by " + groups.column(), time(table), axis(rows, column));
    rows.groups(table).forEach((name, kept) -> chart.line(name, kept.rows(), column.name()));
    return chart.note(rows.selection(table));
  }

  /** Starts a chart that some of a table's columns share, with a line for each. */
  public Chart chart(KeptRows rows, Table table, TableColumn.Plot plot) {
    Chart chart = chart(plot.title(), time(table), plot.axis());
    for (TableColumn column : table.columns()) {
      TableColumn.Line line = column.line();
      if (line != null && plot.equals(line.plot())) {
        chart.add(line(rows.worded(line.label()), rows, table, column, line.factor()));
      }
    }
    return chart;
  }

  /**
   * Starts the chart of a column against the number that groups its table, with a line for each
   * named set of rows.
   */
  public Chart profile(
      KeptRows rows, Table table, TableColumn column, Map<String, List<Row>> lines) {
    String by = requireNonNull(table.groups()).column();
    String title = rows.worded(column.title()) + " by " + by;
    Chart chart = chart(title, table.column(by).title(), axis(rows, column));
    ToDoubleFunction<Row> value = row -> row.get(column.name());
    lines.forEach((name, own) -> chart.add(name, LINE, own, row -> row.get(by), value));
    return chart;
  }

  private static String time(Table table) {
    return table.columns().get(0).description();
  }

  /** A long title would not fit beside the axis. The unit then stands alone. */
  private static String axis(KeptRows rows, TableColumn column) {
    String title = rows.worded(column.title());
    String unit = column.unit();
    if (unit.isEmpty()) {
      return title;
    }
    String both = title + " (" + unit + ")";
    return both.length() <= LONGEST_AXIS ? both : StringUtils.capitalize(unit);
  }

  /** Only a table that has every period knows the extremes of periods that were averaged. */
  private static Series line(
      String name, KeptRows rows, Table table, TableColumn column, double factor) {
    return table.file().equals(Table.AGGREGATES) && factor == 1
        ? Series.overTime(name, rows.kept(table), column.name())
        : Series.of(
            name, LINE, rows.rows(table), Row::time, row -> factor * row.get(column.name()));
  }

  /** Returns the charts in order, without those that turned out to have nothing to show. */
  public List<Chart> drawn() {
    return charts.stream().filter(Chart::hasSeries).toList();
  }
}
