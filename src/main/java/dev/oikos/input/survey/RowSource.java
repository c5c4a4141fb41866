package dev.oikos.input.survey;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One kind of file that holds a table. */
sealed interface RowSource permits CleanTable, CsvRows, ExcelRows, StataRows {
  /** The most columns that are read, which is also the most that a spreadsheet has. */
  int MOST_COLUMNS = 16_384;

  List<String> columns();

  /** What a row is called in a message. */
  default String rowWord() {
    return "line";
  }

  /** Visits the rows under the header, but for empty ones. */
  void forEach(Consumer<UserTable.DataLine> visitor);

  /** The formulas in a column whose value is an empty text, by their rows. */
  default Map<Long, String> blankFormulas(int column) {
    return Map.of();
  }

  /** The label that the file gives to a number in a column. */
  default Optional<String> label(int column, double value) {
    return Optional.empty();
  }

  /**
   * A phrase that says which part of the file holds the table, such as its sheet. Messages put it
   * after the file's name.
   */
  default String part() {
    return "";
  }

  /**
   * Whether a point in a number is taken as a decimal point when no cell shows which mark is used.
   */
  default boolean impliesPoint() {
    return false;
  }

  /** Warnings about the rows that were last visited. */
  default List<String> notes() {
    return List.of();
  }

  /** The size above which a column has rounded whole numbers, as it stores them. */
  default double wholeUpTo(int column) {
    return 0x1p53;
  }
}
