package dev.oikos.output.results;

import dev.oikos.util.io.Cells;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;

/** One row of a table. A value that is missing is NaN here and empty in the file. */
public final class Row {
  private final Table table;
  private final String text;
  private final double[] numbers;

  private Row(Table table, String text, double[] numbers) {
    this.table = table;
    this.text = text;
    this.numbers = numbers;
  }

  /** Takes a row's values by the names of their columns. */
  public static final class Builder {
    private final Table table;
    private final double[] numbers;
    private final BitSet given = new BitSet();
    private String text = "";

    Builder(Table table) {
      this.table = table;
      numbers = new double[table.numeric().size()];
    }

    /** Sets the table's one column of text. */
    public Builder text(String value) {
      text = value;
      return this;
    }

    public Builder set(String column, double value) {
      int position = table.position(column);
      numbers[position] = value;
      given.set(position);
      return this;
    }

    /** Leaves every column that has no value yet missing. */
    public Builder restMissing() {
      for (int i = given.nextClearBit(0); i < numbers.length; i = given.nextClearBit(i)) {
        set(table.numeric().get(i), Double.NaN);
      }
      return this;
    }

    public Row build() {
      if (given.cardinality() < numbers.length) {
        String column = table.numeric().get(given.nextClearBit(0));
        throw new IllegalStateException(table.file() + " got no value for " + column);
      }
      return new Row(table, text, numbers);
    }
  }

  public Table table() {
    return table;
  }

  public boolean isOf(Table other) {
    return table.equals(other);
  }

  /** Its table's one column of text; empty if there is none. */
  public String text() {
    return text;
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

  /** The same row with another value in one column. */
  public Row with(String column, double value) {
    double[] changed = numbers.clone();
    changed[table.position(column)] = value;
    return new Row(table, text, changed);
  }

  /** The same row in another table. Columns that only the other table has are missing. */
  public Row in(Table other) {
    double[] shared =
        other.numeric().stream()
            .mapToDouble(column -> table.numeric().contains(column) ? get(column) : Double.NaN)
            .toArray();
    return new Row(other, other.textColumn().isEmpty() ? "" : text, shared);
  }

  /** How a row gives the cell of a column in the file. An unknown column gets empty cells. */
  static Function<Row, String> cell(Table table, String column) {
    if (column.equals(table.textColumn())) {
      return row -> Cells.guard(row.text);
    }
    int position = table.numeric().indexOf(column);
    return row -> position < 0 ? "" : Cells.number(row.numbers[position]);
  }
}
