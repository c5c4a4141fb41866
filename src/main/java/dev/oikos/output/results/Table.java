package dev.oikos.output.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of the CSV files of a run's folder. Two tables are equal if they are the same file. */
public final class Table {
  private final String file;
  private final List<Column> columns;
  private final @Nullable Table regular;
  private final List<String> numeric;
  private final String textColumn;
  private final Map<String, Integer> positions = new HashMap<>();

  /** One column. An optional one is left out of a file whose first row has no value for it. */
  public record Column(String name, boolean text, boolean optional) {}

  public Table(String file, List<Column> columns) {
    this(file, columns, null);
  }

  private Table(String file, List<Column> columns, @Nullable Table regular) {
    this.file = file;
    this.columns = List.copyOf(columns);
    this.regular = regular;
    numeric = columns.stream().filter(column -> !column.text).map(Column::name).toList();
    numeric.forEach(column -> positions.put(column.intern(), positions.size()));
    textColumn = columns.stream().filter(Column::text).map(Column::name).findFirst().orElse("");
  }

  /** A table of some names. One marked * holds text, and one marked ? is optional. */
  public static Table of(String file, String names) {
    return new Table(
        file,
        Stream.of(names.split(" "))
            .map(
                name ->
                    new Column(
                        name.replaceAll("[*?]", ""), name.startsWith("*"), name.startsWith("?")))
            .toList());
  }

  /** The table with these columns in another file. */
  public Table named(String otherFile) {
    return new Table(otherFile, columns);
  }

  /** Its twin in a folder within the run's, which takes its measures at other periods. */
  public Table in(String folder) {
    return new Table(folder + "/" + file, columns, this);
  }

  /** The table of which this is a twin, or else itself. */
  public Table regular() {
    return regular == null ? this : regular;
  }

  /** Its path within the run's folder. */
  public String file() {
    return file;
  }

  /** Whether training writes this table, rather than the simulation. */
  public boolean ofTraining() {
    return numeric.get(0).equals("step");
  }

  List<String> header() {
    return columns.stream().map(Column::name).toList();
  }

  /** The columns of a file that begins with a row. */
  List<String> header(Row first) {
    return columns.stream()
        .filter(column -> !column.optional || !Double.isNaN(first.get(column.name)))
        .map(Column::name)
        .toList();
  }

  /** The names of the columns that hold numbers. */
  public List<String> numeric() {
    return numeric;
  }

  /** The name of the column that holds text; empty if there is none. */
  String textColumn() {
    return textColumn;
  }

  public int position(String column) {
    Integer position = positions.get(column);
    if (position == null) {
      throw new IllegalArgumentException(file + " has no column " + column);
    }
    return position;
  }

  public Row.Builder row() {
    return new Row.Builder(this);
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
