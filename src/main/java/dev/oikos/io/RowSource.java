package dev.oikos.io;

import java.util.List;
import java.util.function.Consumer;

/** One kind of file that holds a table. */
sealed interface RowSource permits CsvRows, ExcelRows, StataRows {
  List<String> columns();

  /** What a row is called in a message. */
  String rowWord();

  /** Visits the rows under the header, but for empty ones. */
  void forEach(Consumer<UserTable.DataLine> visitor);

  /** Whether a point can only be a decimal point, unless some cell shows otherwise. */
  default boolean impliesPoint() {
    return false;
  }

  /** Whether any text so far was in no Unicode encoding. */
  default boolean legacy() {
    return false;
  }
}
