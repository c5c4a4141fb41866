package dev.oikos.output.report;

import static org.apache.commons.lang3.StringUtils.rightPad;

import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.OlderSummaries;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Digits;
import java.util.ArrayList;
import java.util.Arrays;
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

  private final List<Column> columns;
  private final List<String> header = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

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

    List<String> cells(Digits digits, List<String> path) {
      double value = own.get(path);
      double right = exact.get(path);
      String cell =
          Double.isNaN(value) && !Double.isNaN(right)
              ? ""
              : digits.of(value, errors == null ? 0 : errors.get(path));
      return exact.isEmpty() ? List.of(cell) : List.of(cell, digits.of(right));
    }
  }

  /** Starts a table of figures that are of the whole run. */
  public FigureTable(String title, RunSummary summary) {
    this(title, List.of(Column.overall(summary)));
  }

  private FigureTable(String title, List<Column> columns) {
    this.columns = columns;
    header.add(title);
    for (Column column : columns) {
      header.addAll(
          column.exact.isEmpty() ? List.of(column.heading) : List.of(column.heading, "exact"));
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
        table.add(figure.title() + mark(summary, figure.key()), figure.digits(), figure.path());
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
    add(label, digits, List.of(path));
  }

  private void add(String label, Digits digits, List<String> path) {
    List<String> row = new ArrayList<>(List.of(label));
    columns.forEach(column -> row.addAll(column.cells(digits, path)));
    rows.add(row);
  }

  /** Adds the table to a page, unless it has no rows. */
  public void addTo(Html html) {
    if (!rows.isEmpty()) {
      html.table(header, rows);
    }
  }

  /** The length of the longest label. */
  public int labelWidth() {
    return rows.stream().mapToInt(row -> row.get(0).length()).max().orElse(0);
  }

  /** The table for the terminal, in which the labels take at least some width. */
  public Stream<String> lines(int labelWidth) {
    List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths = new int[header.size()];
    Arrays.setAll(
        widths, column -> all.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    widths[0] = Math.max(widths[0], labelWidth);
    return rows.isEmpty() ? Stream.empty() : all.stream().map(row -> line(row, widths));
  }

  private static String line(List<String> row, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(column -> "  " + rightPad(row.get(column), Math.max(1, widths[column])))
        .collect(Collectors.joining())
        .stripTrailing();
  }
}
