package dev.oikos.output.results;

import dev.oikos.output.summary.Figure;
import dev.oikos.util.io.Digits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table, and where else it is shown.
 *
 * @param gauge null if the metrics leave it out
 * @param line null if the charts leave it out
 * @param figure its mean, as a figure of the summary; null if the summary leaves it out
 */
public record TableColumn(
    String name,
    String title,
    String unit,
    Role role,
    @Nullable Gauge gauge,
    @Nullable Line line,
    @Nullable Figure figure) {
  /** The first column of a table over time. */
  public static final TableColumn PERIOD = column("period", "Period", "");

  /** What a column holds. */
  public enum Role {
    NUMBER,
    /** A number that only some scenarios have. A file whose first row lacks it leaves it out. */
    OPTIONAL,
    /** The size of each row's group, by which groups are weighted where they are pooled. */
    SIZE,
    /** A table has at most one column of text. */
    TEXT
  }

  /**
   * The gauge that shows a column's latest value.
   *
   * @param tags keys and values in turn
   */
  public record Gauge(String name, String help, List<String> tags) {}

  /** A chart that several columns share, with the label of its vertical axis. */
  public record Plot(String title, String axis) {}

  /**
   * How a column is drawn.
   *
   * @param plot null for a chart of its own
   * @param factor takes its values to the unit of the axis
   */
  public record Line(@Nullable Plot plot, String label, double factor) {}

  /** A number that is only in the file. */
  public static TableColumn column(String name) {
    return column(name, name, "");
  }

  public static TableColumn column(String name, String title, String unit) {
    return new TableColumn(name, title, unit, Role.NUMBER, null, null, null);
  }

  public TableColumn as(Role other) {
    return new TableColumn(name, title, unit, other, gauge, line, figure);
  }

  /** Gives it a gauge that its title and unit describe. */
  public TableColumn gauged(String metric) {
    return gauged(metric, description());
  }

  /** Gives it a gauge, which it may share with columns that differ in their tags. */
  public TableColumn gauged(String metric, String help, String... tags) {
    Gauge shown = new Gauge(metric, help, List.of(tags));
    return new TableColumn(name, title, unit, role, shown, line, figure);
  }

  TableColumn ungauged() {
    return new TableColumn(name, title, unit, role, null, line, figure);
  }

  /** Gives it a chart of its own. */
  public TableColumn charted() {
    return drawn(new Line(null, title, 1));
  }

  /** Makes it a line of a shared chart. */
  public TableColumn in(Plot plot) {
    return in(plot, title);
  }

  public TableColumn in(Plot plot, String label) {
    return drawn(new Line(plot, label, 1));
  }

  public TableColumn drawn(@Nullable Line how) {
    return new TableColumn(name, title, unit, role, gauge, how, figure);
  }

  /** Makes its mean a figure of the summary, under its own name and title. */
  public TableColumn summarised(Figure.Shown shown, Digits digits) {
    return summarised(Figure.mean(name, title, digits).shown(shown));
  }

  public TableColumn summarised(@Nullable Figure mean) {
    return new TableColumn(name, title, unit, role, gauge, line, mean);
  }

  /** Its title, with its unit if it has one. */
  public String description() {
    return unit.isEmpty() ? title : title + " (" + unit + ")";
  }
}
