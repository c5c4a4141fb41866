package dev.oikos.output.report;

import static org.apache.commons.lang3.StringUtils.rightPad;

import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.OlderSummaries;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a summary's figures as rows of text, each beside its exact value where there is one. The
 * terminal and the report show the same tables.
 */
public final class FigureTable {
  /** What follows a figure that was held against no right answer. */
  public static final String UNCHECKED = " (unchecked)";

  /** What that mark means. */
  public static final String OF_UNCHECKED =
      "An unchecked figure was held against no right answer, and the grade promises nothing of it.";

  private final List<Line> lines = new ArrayList<>();
  private final TextTable<Line> table = new TextTable<>(lines);

  private record Line(String label, Digits digits, List<String> path) {}

  /**
   * One column of a run's figures.
   *
   * @param errors null if the figures have none, and are shown in full
   */
  private record Column(String heading, Figures own, @Nullable Figures errors, Figures exact) {
    static Column of(String heading, RunSummary summary, UnaryOperator<Figures> part) {
      return new Column(
          heading,
          part.apply(summary.figures()),
          summary.standardError().isEmpty() ? null : part.apply(summary.standardError()),
          summary.isExact() ? Figures.NONE : part.apply(summary.exact()));
    }

    static Column overall(RunSummary summary) {
      return of(summary.isExact() ? "Exact" : "This run", summary, all -> all);
    }

    static Column on(EventSide side, RunSummary summary) {
      String periods = side.periods(summary.figures());
      String heading = side == EventSide.BEFORE ? "Before" : "After";
      return of(periods.isEmpty() ? heading : heading + " (" + periods + ")", summary, side::of);
    }

    String cell(Line line) {
      double value = own.get(line.path);
      return Double.isNaN(value) && !Double.isNaN(exact.get(line.path))
          ? ""
          : line.digits.of(value, errors == null ? 0 : errors.get(line.path));
    }
  }

  /** Starts a table of figures that are of the whole run. */
  public FigureTable(String title, RunSummary summary) {
    this(title, List.of(Column.overall(summary)));
  }

  private FigureTable(String title, List<Column> columns) {
    table.column(title, Line::label);
    for (Column column : columns) {
      table.column(column.heading, column::cell);
      if (!column.exact.isEmpty()) {
        table.column("exact", line -> line.digits.of(column.exact.get(line.path)));
      }
    }
  }

  /**
   * The table of those figures that are worth a line. With events it has their means before and
   * after, since no regime had the overall ones.
   */
  public static FigureTable ofMeans(RunSummary summary, List<Figure> figures) {
    boolean overall = showsOverallMeans(summary);
    List<Column> columns = new ArrayList<>();
    if (overall) {
      columns.add(Column.overall(summary));
    } else {
      Stream.of(EventSide.values()).forEach(side -> columns.add(Column.on(side, summary)));
      columns.removeIf(column -> column.own.isEmpty());
    }
    Figures without = summary.exact().part(RunSummary.WITHOUT_EVENTS);
    if (!without.isEmpty() && !without.equals(EventSide.BEFORE.of(summary.exact()))) {
      // The economy was still on its way at the first news, so not all of the change is the
      // events'.
      String heading = summary.isExact() ? "Long run" : "Exact long run";
      columns.add(new Column(heading + " without events", without, null, Figures.NONE));
    }
    FigureTable table =
        new FigureTable(overall && summary.hasEvents() ? "Means across the events" : "", columns);
    for (Figure figure : figures) {
      if (columns.stream()
          .flatMap(column -> Stream.of(column.own, column.exact))
          .anyMatch(each -> figure.isWorthALine(figure.in(each)))) {
        String label = figure.title() + mark(summary, figure.key());
        table.lines.add(new Line(label, figure.digits(), figure.path()));
      }
    }
    return table;
  }

  /** Whether a run's means over all its periods are shown, and not those on each side of events. */
  public static boolean showsOverallMeans(RunSummary summary) {
    return !summary.hasEvents() || OlderSummaries.predatesSides(summary);
  }

  /** Why a run lacks means on a side of its events, if it does. */
  public static List<String> missingSides(RunSummary summary) {
    return OlderSummaries.predatesSides(summary)
        ? List.of(
            "This run is of a release that took its means across the events, so they describe no one economy. For means before and after, run its scenario.conf again.")
        : summary.hasEvents() ? EventSide.missingFrom(summary.figures()) : List.of();
  }

  /** What follows the label of a figure, given its key. */
  public static String mark(RunSummary summary, String key) {
    return summary.unchecked().contains(key) ? UNCHECKED : "";
  }

  /** Adds a row for the figure at a path. */
  public void add(String label, Digits digits, String... path) {
    lines.add(new Line(label, digits, List.of(path)));
  }

  /** Adds the table to a page, unless it has no rows. */
  public void addTo(Html html) {
    if (!lines.isEmpty()) {
      html.table(table.rows());
    }
  }

  /** The length of the longest label. */
  public int labelWidth() {
    return width(lines.stream().map(Line::label).toList());
  }

  private static int width(List<String> cells) {
    return cells.stream().mapToInt(String::length).max().orElse(0);
  }

  /** The table for the terminal, in which the labels take at least some width. */
  public Stream<String> lines(int labelWidth) {

    int[] widths = table.turned().mapToInt(FigureTable::width).toArray();
    widths[0] = Math.max(widths[0], labelWidth);
    return lines.isEmpty() ? Stream.empty() : table.rows().map(row -> line(row, widths));
  }

  private static String line(List<String> row, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(column -> "  " + rightPad(row.get(column), Math.max(1, widths[column])))
        .collect(Collectors.joining())
        .stripTrailing();
  }
}
