package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.NumberColumns;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads {@code life.file}: a table with a row for each of some ages. */
final class AgeTable {
  private static final String AGE = "age";

  private AgeTable() {}

  /**
   * Each wanted column's values by age. An empty cell gives none, so that age lies between its
   * neighbours.
   *
   * @param bounds of each column
   */
  static Map<String, NavigableMap<Integer, Double>> read(
      Section section, List<String> wanted, Map<String, Bounds> bounds, int oldest) {
    List<String> headings = Stream.concat(Stream.of(AGE), wanted.stream()).toList();
    UserTable table =
        TableKeys.read(section)
            .open(
                LifeReader.FILE, section.file(LifeReader.FILE), headings, UserTable.Reading.USUAL);
    int[] positions = headings.stream().mapToInt(table::position).toArray();
    NumberColumns numbers =
        new NumberColumns(
            table,
            positions,
            NumberColumns.Decimal.DETECT,
            "Write it without thousands separators, or with more or fewer than three decimals.");
    table.forEach(
        row -> {
          for (int i = 0; i < positions.length; i++) {
            refuseSpreadsheetError(table, row, headings.get(i), positions[i]);
          }
          numbers.add(row, null);
        });
    double[][] columns = numbers.finish();
    Stream.concat(table.notes().stream(), numbers.notes().stream())
        .forEach(section.context().notes()::add);
    double[] ages = columns[0];
    for (int row = 0; row < ages.length; row++) {
      if (!(ages[row] >= 0 && ages[row] <= oldest && ages[row] == Math.rint(ages[row]))) {
        throw new BadInputException(
            numbers.place(0, row)
                + ": the age must be a whole number from 0 to "
                + TextFormat.count(oldest)
                + ". Give one, or remove the row.");
      }
      if (row > 0 && ages[row] <= ages[row - 1]) {
        throw new BadInputException(
            numbers.place(0, row)
                + ": age "
                + TextFormat.exact(ages[row])
                + " follows "
                + TextFormat.exact(ages[row - 1])
                + ". Sort the rows from the youngest up, with each age once.");
      }
    }
    Map<String, NavigableMap<Integer, Double>> profiles = new HashMap<>();
    for (int column = 1; column < columns.length; column++) {
      String name = headings.get(column);
      Bounds allowed = Objects.requireNonNull(bounds.get(name));
      NavigableMap<Integer, Double> values = new TreeMap<>();
      for (int row = 0; row < ages.length; row++) {
        double value = columns[column][row];
        if (allowed.allow(value)) {
          values.put((int) ages[row], value);
        } else if (!Double.isNaN(value)) {
          throw new BadInputException(
              numbers.place(column, row)
                  + ": "
                  + TextFormat.exact(value)
                  + " must be "
                  + allowed.describe()
                  + (allowed.most() == 1 ? ". Give the chance as a share, such as 0.002." : "."));
        }
      }
      if (values.isEmpty()) {
        throw new BadInputException(
            "%s has no number in its column %s. Fill it in, or set %s."
                .formatted(table.name(), name, section.name(name)));
      }
      profiles.put(name, values);
    }
    return profiles;
  }

  /** A failed formula would otherwise pass for an empty cell, and be filled in without a word. */
  private static void refuseSpreadsheetError(
      UserTable table, UserTable.DataLine row, String heading, int column) {
    if (row.error(column)) {
      throw new BadInputException(
          "%s, column %s: %s is a spreadsheet's error. Put a number there, or leave it empty."
              .formatted(
                  table.place(row.number()),
                  TextFormat.quote(heading),
                  TextFormat.quote(row.cells().get(column))));
    }
  }
}
