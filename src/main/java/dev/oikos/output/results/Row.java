package dev.oikos.output.results;

import static java.util.Objects.requireNonNull;

import dev.oikos.output.results.TableColumn.Role;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.util.io.Cells;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/**
 * One row of a table. A value that is missing is NaN here and empty in the file.
 *
 * @param text its table's one column of text; empty if there is none
 * @param numbers which are never changed
 */
public record Row(Table table, String text, double[] numbers) {
  public boolean isOf(Table other) {
    return table.equals(other);
  }

  /** Adds each of its numbers that the summary takes a mean of, under the key of that figure. */
  public void addTo(NamedSeries series, double weight) {
    for (TableColumn column : table.columns()) {
      if (column.figure() != null) {
        series.add(column.figure().key(), get(column.name()), weight);
      }
    }
  }

  public double get(String column) {
    return numbers[table.position(column)];
  }

  /** The first column, which is the period or the step in a table that has one. */
  public double time() {
    return numbers[0];
  }

  /** The row as it would be read back from its file, which has no infinities and no −0. */
  Row asWritten() {
    double[] written = numbers.clone();
    for (int i = 0; i < written.length; i++) {
      written[i] = Double.isFinite(written[i]) ? written[i] + 0.0 : Double.NaN;
    }
    return new Row(table, text, written);
  }

  /** A row whose numbers are each made from this one's and another's. */
  public Row with(Row other, DoubleBinaryOperator combine) {
    double[] combined = new double[numbers.length];
    Arrays.setAll(combined, i -> combine.applyAsDouble(numbers[i], other.numbers[i]));
    return new Row(table, text, combined);
  }

  /** A copy with another value in one column. */
  public Row with(String column, double value) {
    double[] changed = numbers.clone();
    changed[table.position(column)] = value;
    return new Row(table, text, changed);
  }

  /** The row with a value in a column, if it has none there. */
  public Row orElse(String column, double value) {
    return Double.isNaN(get(column)) ? with(column, value) : this;
  }

  /** A copy in another table. Columns that only the other table has are missing. */
  public Row in(Table other) {
    return other.row(other.textColumn().isEmpty() ? "" : text, this::orMissing);
  }

  private double orMissing(String column) {
    Integer position = table.find(column);
    return position == null ? Double.NaN : numbers[position];
  }

  /**
   * The name of its group, in a table that has groups. Numbers are rounded down to a multiple of a
   * width.
   */
  public String group(int width) {
    String column = requireNonNull(table.groups(), table.file()).column();
    return column.equals(table.textColumn())
        ? text
        : Long.toString(Math.floorDiv((long) get(column), width) * width);
  }

  /** The size of its group, or 1 if its table does not say. */
  public double size() {
    return table.columns().stream()
        .filter(column -> column.role() == Role.SIZE)
        .mapToDouble(column -> get(column.name()))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(1);
  }

  /** The columns that it has: all of its table's, but for optional ones without a value. */
  public Stream<TableColumn> columns() {
    return table.columns().stream()
        .filter(column -> column.role() != Role.OPTIONAL || !Double.isNaN(get(column.name())));
  }

  /** Its cell in a column of the file, which is empty if its table has no such column. */
  String cell(String column) {
    return column.equals(table.textColumn()) ? Cells.guard(text) : Cells.number(orMissing(column));
  }
}
