package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Picks the rows of one table of ages out of a file, which may hold several years or sexes.
 *
 * @param keys the section {@code table}
 */
record AgeTableRows(UserTable table, Section keys, int ageColumn, int[] valueColumns) {
  /** No table has more ages than this, so further rows could only repeat them. */
  private static final int MOST_ROWS = 100_000;

  /** A row, and its age. */
  record Row(AgeBand age, UserTable.DataLine line) {}

  /** The rows that have the given value in each of the given columns, from the youngest up. */
  List<Row> where(Map<String, String> wanted) {
    NavigableMap<Integer, Set<String>> seen = new TreeMap<>();
    int[] columns = wanted.keySet().stream().mapToInt(table::position).toArray();
    List<String> values = List.copyOf(wanted.values());
    List<Row> rows = new ArrayList<>();
    table.forEach(
        line -> {
          for (int i = 0; i < columns.length; i++) {
            if (!holds(line, columns[i], values.get(i))) {
              seen.computeIfAbsent(i, unused -> new TreeSet<>()).add(line.cell(columns[i]));
              return;
            }
          }
          if (rows.size() < MOST_ROWS) {
            age(line).ifPresent(age -> rows.add(new Row(age, line)));
          }
        });
    if (rows.isEmpty() && !seen.isEmpty()) {
      int last = seen.lastKey();
      String given = TextFormat.quote(values.get(last));
      String why =
          "is %s, which leaves no row of %s. Choose one of: %s"
              .formatted(given, table.name(), TextFormat.list(seen.lastEntry().getValue()));
      throw keys.section("where").problem(List.copyOf(wanted.keySet()).get(last), why);
    }
    keepOneEnd(rows);
    rows.sort(Comparator.comparingInt(row -> row.age.first()));
    for (int i = 1; i < rows.size(); i++) {
      Row before = rows.get(i - 1);
      int first = rows.get(i).age.first();
      if (first == before.age.first() || first < before.age.end()) {
        throw repeated(rows, before, rows.get(i));
      }
    }
    return rows;
  }

  /** Eurostat lists both 85+ and the single ages above it, and fills in whichever a year has. */
  private void keepOneEnd(List<Row> rows) {
    for (AgeBand open : rows.stream().map(Row::age).filter(AgeBand::isOpen).distinct().toList()) {
      Predicate<Row> within = row -> row.age.first() >= open.first() && !row.age.equals(open);
      boolean finer = rows.stream().filter(within).anyMatch(row -> hasNumbers(row.line));
      rows.removeIf(finer ? row -> row.age.equals(open) : within);
    }
  }

  private boolean hasNumbers(UserTable.DataLine line) {
    return Arrays.stream(valueColumns)
        .anyMatch(column -> line.cell(column).matches("[^\\p{L}]*\\d[^\\p{L}]*([eE].\\d+)?"));
  }

  /** A number matches however it is written, and text without regard to case. */
  private static boolean holds(UserTable.DataLine line, int column, String value) {
    String cell = line.cell(column);
    double stored = line.stored(column);
    return cell.equalsIgnoreCase(value)
        || (!Double.isNaN(stored) && TextFormat.exact(stored).equals(value))
        || (cell.length() > value.length()
            && cell.replaceAll("[.,]0+$|[,'\\p{Zs}]", "").equalsIgnoreCase(value));
  }

  /** Empty for a note, a further line of headings or a total, none of which is about an age. */
  private Optional<AgeBand> age(UserTable.DataLine line) {
    String cell = line.cell(ageColumn);
    double stored = line.stored(ageColumn);
    for (int column = ageColumn + 1; column < line.cells().size(); column++) {
      if (table.columns().get(column).equals(table.columns().get(ageColumn))
          && !line.cell(column).equals(cell)
          && AgeBand.of(line.cell(column)).isPresent()
          && !keys.section("columns").has(AgeColumn.AGE.key())) {
        throw new BadInputException(
            "%s has different ages side by side. Set %s to the number of one column."
                .formatted(table.place(line.number()), keys.section("columns").name("age")));
      }
    }
    // Stata's labels for bands of ages stand over codes, so a label comes first.
    Optional<AgeBand> age =
        AgeBand.of(cell)
            .or(() -> AgeBand.of(Double.isNaN(stored) ? "" : TextFormat.exact(stored)))
            .filter(band -> (band.isRange() ? band.end() : band.first()) <= LifeReader.OLDEST);
    if (age.isPresent() || !hasNumbers(line) || AgeColumn.plain(cell).matches("totals?|allages")) {
      return age;
    }
    String oldest = TextFormat.count(LifeReader.OLDEST);
    throw new BadInputException(
        "%s: %s is no age. Write a whole number up to %s, or a band such as 20-24 or 85+. If a spreadsheet has made a date of a band, type it again as text."
            .formatted(table.place(line.number()), TextFormat.quote(cell), oldest));
  }

  /** Names the columns that tell the tables apart, which are those that vary little with age. */
  private BadInputException repeated(List<Row> rows, Row one, Row other) {
    List<Row> alike = rows.stream().filter(row -> row.age.first() == one.age.first()).toList();
    List<String> choices = new ArrayList<>();
    List<String> example = new ArrayList<>();
    for (int column = 0; column < table.columns().size(); column++) {
      int at = column;
      Set<String> values = values(rows, column);
      if (column != ageColumn
          && IntStream.of(valueColumns).noneMatch(used -> used == at)
          && values.size() > 1
          && values.equals(values(alike, column))
          && !AgeColumn.namesOther(table.columns().get(column))) {
        choices.add(table.heading(column) + " has " + TextFormat.list(values));
        String value = ScenarioText.word(other.line.cell(column)).replaceAll("^\"(\\d+)\"$", "$1");
        example.add(ScenarioText.word(table.columns().get(column)) + " = " + value);
      }
    }
    String mend =
        choices.isEmpty()
            ? "Keep one row for each age, or choose among them with " + keys.name("where")
            : "The file holds several tables: %s. Choose one, as in %s { %s }"
                .formatted(
                    String.join("; ", choices), keys.name("where"), String.join(", ", example));
    String place = table.place(other.line.number());
    return new BadInputException(
        "%s: age %s is also in %s. %s."
            .formatted(place, other.age.first(), table.row(one.line.number()), mend));
  }

  private static Set<String> values(List<Row> rows, int column) {
    return new TreeSet<>(rows.stream().map(row -> row.line.cell(column)).toList());
  }
}
