package dev.oikos.output.results;

import dev.oikos.output.results.TableColumn.Role;
import dev.oikos.output.summary.Figure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of the CSV files of a run's folder. Two tables are equal if they are the same file. */
public final class Table {
  /** The file that has a row for every period, in any model. */
  public static final String AGGREGATES = "aggregates.csv";

  private final String file;
  private final List<TableColumn> columns;
  private final @Nullable Groups groups;
  private final @Nullable Table regular;
  private final List<String> numeric;
  private final String textColumn;
  private final Map<String, Integer> positions = new HashMap<>();

  /**
   * How the rows of one period differ, in a table that has several.
   *
   * @param column the one that names each row's group
   * @param label the key of the tag that names a group's gauges
   * @param width how many consecutive numbers share their gauges, if that column holds numbers
   * @param mostLines how many groups are drawn at most
   */
  public record Groups(String column, String label, int width, int mostLines) {
    /** More lines than this could not be told apart in one chart. */
    public static final int MOST_LINES = 8;

    /** Each value of a column is a group. */
    public static Groups by(String column) {
      return new Groups(column, column, 1, MOST_LINES);
    }
  }

  Table(String file, List<TableColumn> columns, @Nullable Groups groups, @Nullable Table regular) {
    this.file = file;
    this.columns = List.copyOf(columns);
    this.groups = groups;
    this.regular = regular;
    numeric =
        columns.stream()
            .filter(column -> column.role() != Role.TEXT)
            .map(TableColumn::name)
            .toList();
    numeric.forEach(column -> positions.put(column.intern(), positions.size()));
    textColumn = withRole(Role.TEXT).orElse("");
  }

  /** A table of numbers that have no gauges and no plain charts. */
  public static Table of(String file, String... names) {
    return of(file, Stream.of(names).map(TableColumn::column).toList());
  }

  public static Table of(String file, List<TableColumn> columns) {
    return new Table(file, columns, null, null);
  }

  /** A table with these columns in another file, which has no gauges. */
  public Table named(String otherFile) {
    return new Table(otherFile, ungauged(), groups, null);
  }

  /** Its twin in a folder within the run's, which takes its measures at other periods. */
  public Table in(String folder) {
    return new Table(folder + "/" + file, ungauged(), groups, this);
  }

  /** A table of its means over some periods, which lacks the first column. */
  public Table ofMeans(String otherFile) {
    return new Table(otherFile, ungauged().subList(1, columns.size()), null, null);
  }

  private List<TableColumn> ungauged() {
    return columns.stream().map(TableColumn::ungauged).toList();
  }

  /** The table of which this is a twin, or else itself. */
  public Table regular() {
    return regular == null ? this : regular;
  }

  /** Its path within the run's folder. */
  public String file() {
    return file;
  }

  public List<TableColumn> columns() {
    return columns;
  }

  public TableColumn column(String name) {
    return columns.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow(() -> lacks(name));
  }

  /** The columns that have a chart of their own, with any that are named first. */
  public List<TableColumn> charted(String... first) {
    return Stream.concat(Stream.of(first).map(this::column), columns.stream())
        .filter(each -> each.line() != null && each.line().plot() == null)
        .distinct()
        .toList();
  }

  /** The figures that are means of its columns. */
  public List<Figure> figures() {
    return columns.stream().flatMap(each -> Stream.ofNullable(each.figure())).toList();
  }

  /** The name of the first column that has a role. */
  public Optional<String> withRole(Role role) {
    return columns.stream().filter(each -> each.role() == role).map(TableColumn::name).findFirst();
  }

  /** Null if it has one row for each period, or is not a table of periods. */
  public @Nullable Groups groups() {
    return groups;
  }

  /** Whether training writes this table, rather than the simulation. */
  public boolean ofTraining() {
    return numeric.get(0).equals("step");
  }

  /** The names of the columns that hold numbers. */
  public List<String> numeric() {
    return numeric;
  }

  /** The name of the column that holds text; empty if there is none. */
  public String textColumn() {
    return textColumn;
  }

  /** The position of a column among those that hold numbers, or null if it has no such column. */
  @Nullable Integer find(String column) {
    return positions.get(column);
  }

  /** The position of a column among those that hold numbers. */
  public int position(String column) {
    Integer position = positions.get(column);
    if (position == null) {
      throw lacks(column);
    }
    return position;
  }

  private IllegalArgumentException lacks(String column) {
    return new IllegalArgumentException(file + " has no column " + column);
  }

  /** A row without text, given its numbers in order. */
  public Row row(double... numbers) {
    if (numbers.length != numeric.size()) {
      throw new IllegalArgumentException(file + " has " + numeric.size() + " numbers in a row");
    }
    return new Row(this, "", numbers);
  }

  /** A row with some text, given the number in each column. */
  public Row row(String text, ToDoubleFunction<String> numbers) {
    return new Row(this, text, numeric.stream().mapToDouble(numbers).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table table && file.equals(table.file);
  }

  @Override
  public int hashCode() {
    return file.hashCode();
  }

  @Override
  public String toString() {
    return file;
  }
}
