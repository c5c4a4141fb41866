package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.NameRule;
import dev.oikos.util.io.TextFormat;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of households' ids. A whole number is the same id however a program wrote it, as
 * 7000, 07000, 7,000, 7000.0 or 7e+03. Any other id is text.
 */
public final class IdColumn {
  /** Stands for a row of the population file that was left out. */
  public static final int DROPPED = -1;

  private static final Pattern WHOLE = Pattern.compile("([+-]?\\d{1,40})([.,]0{1,2}|\\.0{4,20})?");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([,'\\p{Zs}]\\d{3}){1,10}");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("-?\\d(\\.\\d{1,20}[eE]\\+?|[eE]\\+)\\d{1,2}");

  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");
  private static final Pattern UNSEEN =
      Pattern.compile("[\\u00AD\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060\\uFEFF]");

  /** Whole numbers come first, by their size. */
  private static final Comparator<Id> ORDER =
      Comparator.<Id, BigInteger>comparing(
              id -> id.number, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(Id::key);

  /** Only the file's name is kept, since the ids outlast its text, which may be very large. */
  private final String file;

  private final int position;
  private final List<Id> ids = new ArrayList<>();
  private List<Id> sorted = List.of();
  private final Map<String, Long> rows = new HashMap<>();
  private final List<String> households = new ArrayList<>();

  /** The number of each id's household, or {@link #DROPPED}. */
  private final Map<String, Integer> numbers = new HashMap<>();

  /**
   * One row's id.
   *
   * @param key by which it is matched
   * @param written as it is written in results
   */
  record Id(String key, String written, @Nullable BigInteger number) {}

  public IdColumn(String file, int position) {
    this.file = file;
    this.position = position;
  }

  /** An id with plain spaces, with ASCII in place of full-width forms, and with nothing unseen. */
  private static String plain(String cell) {
    return TextFormat.isAscii(cell)
        ? cell
        : UNSEEN.matcher(SPACE.matcher(Numeral.narrow(cell)).replaceAll(" ")).replaceAll("");
  }

  /**
   * A cell's id. It is an error if the cell has none.
   *
   * @param exact whether spaces and full-width forms are taken as they are
   */
  static Id read(UserTable table, UserTable.DataLine row, int position, boolean exact) {
    String cell = exact ? table.text(row, position) : plain(table.text(row, position));
    if (row.lacksLabel(position)) {
      throw new BadInputException(
          "%s: the id is %s. Give the row an id, or remove it."
              .formatted(table.place(row.number(), position), UserTable.describeMissing(cell)));
    }
    if (!NameRule.allows(cell)) {
      throw table.problem(row.number(), position, "an id must be " + NameRule.WORDS + ".");
    }
    // A number that the file stores is the id, whatever label or format it is shown with.
    double stored = row.stored(position);
    if (Math.abs(stored) > table.wholeUpTo(position)) {
      throw new BadInputException(
          "%s: the id %s is too large for the way in which the column is stored, so it may have been rounded. Store the ids as text, or in Stata as long."
              .formatted(table.place(row.number(), position), cell));
    }
    BigInteger number =
        stored == Math.rint(stored) ? BigInteger.valueOf((long) stored) : whole(cell);
    String key =
        number == null ? Normalizer.normalize(cell, Normalizer.Form.NFC) : number.toString();
    boolean padded = cell.charAt(0) == '0' && cell.chars().allMatch(Character::isDigit);
    return new Id(key, padded ? cell : key, number);
  }

  private static @Nullable BigInteger whole(String cell) {
    Matcher plain = WHOLE.matcher(cell);
    if (plain.matches()) {
      return new BigInteger(plain.group(1));
    }
    if (GROUPED.matcher(cell).matches()) {
      return new BigInteger(cell.replaceAll("\\D", ""));
    }
    BigDecimal value =
        SCIENTIFIC.matcher(cell).matches() ? new BigDecimal(cell).stripTrailingZeros() : null;
    return value != null && value.scale() <= 0 ? value.toBigInteger() : null;
  }

  /** Takes the file's next row, whose id must be new. */
  public void add(UserTable table, UserTable.DataLine row) {
    Id id = read(table, row, position, table.isClean());
    Long earlier = rows.putIfAbsent(id.key, row.number());
    if (earlier != null) {
      String given = TextFormat.quote(table.text(row, position));
      throw new BadInputException(
          "%s: the id %s is already in %s. Give each row an id of its own."
              .formatted(table.place(row.number(), position), given, table.row(earlier)));
    }
    ids.add(id);
    numbers.put(id.key, DROPPED);
  }

  /** A row's id, as results write it. */
  public String written(int row) {
    return ids.get(row).written;
  }

  /** Each row's place in the order of the ids. Call this once, after the last row. */
  public double[] ranks() {
    sorted = ids.stream().sorted(ORDER).toList();
    return ids.stream().mapToDouble(id -> Collections.binarySearch(sorted, id, ORDER)).toArray();
  }

  /** Gives the next household of the population the id of this rank. */
  public void addHousehold(int rank) {
    numbers.put(sorted.get(rank).key, households.size());
    households.add(sorted.get(rank).written);
  }

  /** Each household's id, in the order of their numbers. */
  public List<String> households() {
    return households;
  }

  public boolean has(String id) {
    return numbers.containsKey(id);
  }

  /** The number of the household that a cell of another table names. */
  public int named(UserTable other, UserTable.DataLine row, int column) {
    Integer number = numbers.get(read(other, row, column, true).key);
    number = number == null ? numbers.get(read(other, row, column, false).key) : number;
    if (number == null) {
      String cell = other.text(row, column);
      String why =
          "no row of %s has the id %s. Correct the id, or remove the link."
              .formatted(file, TextFormat.quote(cell));
      throw other.problem(row.number(), column, why + other.encodingAdvice(List.of(cell)));
    }
    return number;
  }
}
