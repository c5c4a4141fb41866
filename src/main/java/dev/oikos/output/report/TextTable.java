package dev.oikos.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table that is declared column by column, and has a row of text for each of some items. */
public final class TextTable<T> {
  private final List<T> items;
  private final List<String> header = new ArrayList<>();
  private final List<Function<T, String>> cells = new ArrayList<>();

  public TextTable(List<T> items) {
    this.items = items;
  }

  public TextTable<T> column(String heading, Function<T, String> cell) {
    header.add(heading);
    cells.add(cell);
    return this;
  }

  /** The header, and then each item's row. */
  public Stream<List<String>> rows() {
    return Stream.concat(
        Stream.of(header),
        items.stream().map(item -> cells.stream().map(cell -> cell.apply(item)).toList()));
  }

  /** The rows of the table once it is turned on its side. */
  public Stream<List<String>> turned() {
    List<List<String>> rows = rows().toList();
    return IntStream.range(0, header.size())
        .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList());
  }
}
