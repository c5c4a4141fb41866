package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A user's table: a CSV, Stata or Excel file, told apart by its content. */
public final class UserTable {
  public static final int MOST_BYTES = 1_000_000_000;

  /** How spreadsheets, Stata, SAS, R and pandas write a missing value. */
  private static final Pattern MISSING =
      Pattern.compile("|\\.[a-z]?|<?NA>?|#?N/A|n/a|NaN|nan|NULL");

  private static final String OLD_OFFICE = "\u00D0\u00CF\u0011\u00E0";

  private final String name;
  private final RowSource rows;

  /**
   * One row of data, with as many cells as the header, each trimmed.
   *
   * @param stored a cell's value, if the file keeps it as a number, and otherwise NaN
   */
  public record DataLine(long number, List<String> cells, IntToDoubleFunction stored) {
    public boolean missing(int column) {
      return Double.isNaN(stored.applyAsDouble(column))
          && MISSING.matcher(cells.get(column)).matches();
    }
  }

  /**
   * The sheet of a workbook to read.
   *
   * @param name empty for the one that has the wanted columns
   * @param option how a user names it
   */
  public record SheetChoice(String name, String option) {}

  /** Opens a file. Its header is the early row that names the most of the wanted columns. */
  public UserTable(byte[] bytes, String name, Collection<String> wanted, SheetChoice sheet) {
    this.name = name;
    Set<String> keys = wanted.stream().map(Heading::key).collect(Collectors.toSet());
    String start = new String(bytes, 0, Math.min(bytes.length, 16), StandardCharsets.ISO_8859_1);
    if (start.startsWith(OLD_OFFICE)) {
      throw new BadInputException(
          name
              + " is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV.");
    }
    if (start.startsWith("PK\3\4")) {
      rows = new ExcelRows(bytes, name, keys, sheet);
    } else if (!sheet.name.isEmpty()) {
      throw new BadInputException(
          name + " is no Excel workbook, and has no sheets. Remove " + sheet.option + ".");
    } else {
      rows = StataFile.begins(start) ? new StataRows(bytes, name) : new CsvRows(bytes, name, keys);
    }
  }

  static BadInputException empty(String name) {
    return new BadInputException(name + " is empty. It needs a header row and then data.");
  }

  public String name() {
    return name;
  }

  /** A row as a message names it, such as "line 3". */
  String row(long number) {
    return rows.rowWord() + " " + number;
  }

  /** The file and a row, to begin a message with. */
  public String place(long number) {
    return name + ", " + row(number);
  }

  Optional<String> label(int column, double value) {
    return rows.label(column, value);
  }

  boolean impliesPoint() {
    return rows.impliesPoint();
  }

  /**
   * Whether the text that has been read was in no Unicode encoding, so that its code page was
   * assumed.
   */
  public boolean legacy() {
    return rows.legacy();
  }

  public List<String> columns() {
    return rows.columns();
  }

  /** A column's position, if the file has it. */
  public OptionalInt find(String column) {
    List<String> names = columns();
    int[] found =
        IntStream.range(0, names.size())
            .filter(i -> Heading.key(names.get(i)).equals(Heading.key(column)))
            .toArray();
    if (found.length > 1) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: columns %d and %d are both named %s. Rename one.",
              name,
              found[0] + 1,
              found[1] + 1,
              TextFormat.quote(column)));
    }
    return Arrays.stream(found).findFirst();
  }

  /** A column's position. */
  public int position(String column) {
    return find(column)
        .orElseThrow(
            () ->
                new BadInputException(
                    name
                        + rows.part()
                        + " has no column "
                        + TextFormat.quote(column)
                        + "."
                        + TextFormat.suggestion(column, columns())
                        + " Its columns are: "
                        + TextFormat.list(columns())
                        + "."));
  }

  /** Visits the rows under the header, but for empty ones, and returns how many there were. */
  public int forEach(Consumer<DataLine> visitor) {
    int[] count = {0};
    rows.forEach(
        row -> {
          visitor.accept(row);
          count[0]++;
        });
    if (count[0] == 0) {
      throw new BadInputException(name + " has a header but no rows of data.");
    }
    return count[0];
  }
}
