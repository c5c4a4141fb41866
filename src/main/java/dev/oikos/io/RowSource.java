package dev.oikos.io;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One kind of file that holds a table. */
sealed interface RowSource permits CsvRows, ExcelRows, StataRows {
  List<String> columns();

  /** What a row is called in a message. */
  String rowWord();

  /** Visits the rows under the header, but for empty ones. */
  void forEach(Consumer<UserTable.DataLine> visitor);

  /** The label that the file gives to a number in a column. */
  default Optional<String> label(int column, double value) {
    return Optional.empty();
  }

  /** Which part of the file the table is, to follow its name in a message. */
  default String part() {
    return "";
  }

  /** Whether a point can only be a decimal point, unless some cell shows otherwise. */
  default boolean impliesPoint() {
    return false;
  }

  /** Whether any text so far was in no Unicode encoding. */
  default boolean legacy() {
    return false;
  }
}
