package dev.oikos.economy.summary;

import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.util.numeric.Mean;
import java.util.stream.Stream;

/** The means of a table's columns. */
final class ColumnMeans {
  private final Table table;
  private final Mean[] columns;

  ColumnMeans(Table table) {
    this.table = table;
    columns = Stream.generate(Mean::new).limit(table.numeric().size()).toArray(Mean[]::new);
  }

  void add(Row row, double weight) {
    for (int i = 0; i < columns.length; i++) {
      columns[i].add(row.get(table.numeric().get(i)), weight);
    }
  }

  double get(String column) {
    return columns[table.position(column)].get();
  }
}
