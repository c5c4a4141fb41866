package dev.oikos.store;

/** One row of a table. A value that is missing is NaN here and empty in the file. */
public record Row(Table table, String text, double[] numbers) {

  public double get(String column) {
    int position = table.numeric().indexOf(column);
    if (position < 0) {
      throw new IllegalArgumentException(table.file() + " has no column " + column);
    }
    return numbers[position];
  }

  /** The first column, which is the period or the step in a table that has one. */
  public double time() {
    return numbers[0];
  }
}
