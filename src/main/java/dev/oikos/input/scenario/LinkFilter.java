package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.TextFormat;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which rows of a file are links, by {@code neighbours.keep}. Without that key all are, unless
 * a further column looks as if it said otherwise.
 */
final class LinkFilter {
  static final String KEY = "keep";

  /** The value of the key which says that every row is a link. */
  private static final String ALL = "all";

  private static final Pattern NO =
      Pattern.compile(
          "(?i)[+\\-−]?(0+[.,]?0*|[.,]0+)(e[+-]?\\d+)? ?%?|false|falsch|faux|falso|no|n|f");
  private static final Pattern YES =
      Pattern.compile(
          "(?i)[+\\-−]?[.,]?\\d[\\d.,'’ ]*(e[+-]?\\d+)? ?%?|true|wahr|vrai|vero|verdadero|yes|y|t");

  private final Section section;
  private final UserTable table;

  /** The position of the column that the key names; negative if there is none. */
  private final int column;

  /** The further columns, if the key does not say what they mean. */
  private final List<Further> unexplained = new ArrayList<>();

  private long rows;

  /** What has been seen of a column that is neither end of a link. */
  private final class Further {
    private final int position;
    private UserTable.@Nullable DataLine firstNo;
    private String first = "";
    private boolean varies;
    private boolean hasGaps;

    /** Whether it only numbers the rows, from 0 or from 1. */
    private boolean counts = true;

    Further(int position) {
      this.position = position;
    }

    void see(UserTable.DataLine row) {
      String cell = row.cell(position);
      first = rows == 0 ? cell : first;
      varies |= !cell.equals(first);
      hasGaps |= cell.isEmpty();
      counts = counts && cell.equals(String.valueOf(first.equals("1") ? rows + 1 : rows));
      // A lone letter is as likely to stand for a sex or a direction.
      if (firstNo == null && saysNo(row, position) && !cell.matches("[A-Za-z]")) {
        firstNo = row;
      }
    }

    boolean matters() {
      return !(counts && rows > 2) && !table.columns().get(position).matches("|Unnamed: 0|index");
    }
  }

  LinkFilter(Section section, UserTable table, int viewer, int target) {
    this.section = section;
    this.table = table;
    String named = section.textIfSet(KEY, ALL);
    column = named.equals(ALL) ? -1 : table.position(named);
    if (column == viewer || column == target) {
      throw section.problem(
          KEY, "names an end of the links. Name a further column, or write " + ALL);
    }
    IntStream.range(0, section.has(KEY) ? 0 : table.columns().size())
        .filter(position -> position != viewer && position != target)
        .forEach(position -> unexplained.add(new Further(position)));
  }

  /** Whether the next row is a link. */
  boolean keeps(UserTable.DataLine row) {
    unexplained.forEach(further -> further.see(row));
    rows++;
    if (column < 0 || saysNo(row, column)) {
      return column < 0;
    }
    if (row.isText(column) && !YES.matcher(plain(row, column)).matches()) {
      String cell =
          row.cell(column).isEmpty() ? "an empty cell" : TextFormat.quote(row.cell(column));
      throw new BadInputException(
          "%s: %s does not say whether the row is a link. Write 0 or false for none, and any other number or true for one."
              .formatted(table.place(row.number(), column), cell));
    }
    return true;
  }

  private static boolean saysNo(UserTable.DataLine row, int position) {
    double stored = row.stored(position);
    return Double.isNaN(stored) ? NO.matcher(plain(row, position)).matches() : stored == 0;
  }

  private static String plain(UserTable.DataLine row, int position) {
    return Normalizer.normalize(row.cell(position), Normalizer.Form.NFKC);
  }

  /**
   * Refuses the links that were read if a further column holds a zero or a no, or if it varies
   * while every pair of households has a row, or if rows without a header differ in length.
   *
   * @param links without repeats, each with one household's number in either half
   */
  void check(long[] links, boolean header) {
    if (links.length == 0) {
      throw section.problem(
          section.has(KEY) ? KEY : "path",
          "leaves no link in " + table.name() + ". Check the file");
    }
    List<Further> doubtful = unexplained.stream().filter(Further::matters).toList();
    for (Further further : doubtful) {
      UserTable.DataLine row = further.firstNo;
      if (row != null) {
        String cell = TextFormat.quote(row.cell(further.position));
        ask(further, "has " + cell + " in " + table.row(row.number()));
      }
    }
    if (!header && doubtful.stream().anyMatch(each -> each.varies && each.hasGaps)) {
      throw new BadInputException(
          "%s has rows of different lengths, as a list of each household's neighbours has. Give each link a row of its own. If the further cells are no ids, set %s = %s."
              .formatted(table.name(), section.name(KEY), ALL));
    }
    Optional<Further> varying = doubtful.stream().filter(each -> each.varies).findFirst();
    if (varying.isPresent() && hasEveryPair(links)) {
      ask(varying.get(), "varies, and every pair of households has a row");
    }
  }

  private static boolean hasEveryPair(long[] links) {
    BitSet households = new BitSet();
    for (long link : links) {
      households.set((int) (link >>> 32));
      households.set((int) link);
    }
    long named = households.cardinality();
    long pairs = named * (named - 1) / 2;
    LongStream undirected =
        LongStream.of(links).map(link -> Math.min(link, Long.rotateLeft(link, 32)));
    return named > 3 && links.length >= pairs && undirected.sorted().distinct().count() == pairs;
  }

  private void ask(Further further, String doubt) {
    if (section.origin("path").storedEarlier()) {
      ScenarioFormat.keep(section, KEY, ALL);
      section.text(KEY);
      return;
    }
    String keep =
        section.name(KEY) + " = " + ScenarioText.word(table.columns().get(further.position));
    throw new BadInputException(
        "%s: its column %s %s, so some rows may be no links. To leave out those with 0 or false there, set %s. If every row is a link, set it to %s."
            .formatted(table.name(), table.heading(further.position), doubt, keep, ALL));
  }
}
