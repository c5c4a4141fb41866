package dev.oikos.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.oikos.error.BadInputException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A CSV file as people save it: any common encoding or separator, under a title or not. */
public final class UserTable {
  public static final int MOST_BYTES = 1_000_000_000;

  private static final int HEADER_WITHIN = 50;

  /** The parser's own limit, and a spreadsheet's. */
  private static final int MOST_COLUMNS = 16_384;

  private static final char[] SEPARATORS = {',', ';', '\t', '|'};

  private final String name;
  private final String text;
  private final Header header;

  private record Header(char separator, long line, List<String> names, long matches) {}

  /** One row of data, with as many cells as the header, each trimmed. */
  public record DataLine(long number, List<String> cells) {}

  /** Opens a file. Its header is the early row that names the most of the wanted columns. */
  public UserTable(byte[] bytes, String name, Collection<String> wanted) {
    this.name = name;
    text = UserFiles.text(bytes, name);
    Set<String> keys = wanted.stream().map(UserTable::key).collect(Collectors.toSet());
    Header best = null;
    List<Unparsed> failures = new ArrayList<>();
    for (char separator : SEPARATORS) {
      for (Header candidate : earlyRows(separator, keys, failures)) {
        if (best == null
            || candidate.matches > best.matches
            || (candidate.matches == best.matches && filled(candidate) > filled(best))) {
          best = candidate;
        }
      }
    }
    for (Unparsed failure : failures) {
      if (best == null || mentions(failure, keys) > best.matches) {
        throw unreadable(failure.line, failure.cause);
      }
    }
    if (best == null) {
      throw new BadInputException(name + " is empty. It needs a header row and then data.");
    }
    header = best;
  }

  private List<Header> earlyRows(char separator, Set<String> keys, List<Unparsed> failures) {
    List<Header> rows = new ArrayList<>();
    Iterator<CsvRecord> records = records(separator).iterator();
    try {
      while (rows.size() < HEADER_WITHIN && records.hasNext()) {
        CsvRecord record = records.next();
        List<String> names = record.getFields().stream().map(UserTable::trim).toList();
        long matches = names.stream().map(UserTable::key).distinct().filter(keys::contains).count();
        if (!names.stream().allMatch(String::isEmpty)) {
          rows.add(new Header(separator, record.getStartingLineNumber(), names, matches));
        }
      }
    } catch (CsvParseException e) {
      // A wrong separator can make nonsense of quotes. The rows before that still count.
      failures.add(new Unparsed(separator, rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line, e));
    }
    return rows;
  }

  /** A separator with which the file cannot be read beyond a line. */
  private record Unparsed(char separator, long line, CsvParseException cause) {}

  /**
   * The most wanted columns that an early line would name, with that separator and no regard to
   * quotes.
   */
  private long mentions(Unparsed failure, Set<String> keys) {
    Pattern separator = Pattern.compile(String.valueOf(failure.separator), Pattern.LITERAL);
    return text.lines()
        .limit(HEADER_WITHIN)
        .mapToLong(
            line ->
                separator
                    .splitAsStream(line.replace("\"", ""))
                    .map(UserTable::key)
                    .filter(keys::contains)
                    .distinct()
                    .count())
        .max()
        .orElse(0);
  }

  private BadInputException unreadable(long line, CsvParseException cause) {
    String reasons = cause.getMessage() + " " + cause.getCause();
    String mend =
        reasons.contains(" fields")
            ? "A row has over "
                + TextFormat.count(MOST_COLUMNS)
                + " columns, which is the limit. Keep the ones that you need."
            : "Check for an unclosed quote, or a cell of many megabytes.";
    return new BadInputException(
        name
            + " cannot be read as CSV "
            + (line == 0 ? "in its first row" : "after line " + line)
            + ". "
            + mend);
  }

  private static long filled(Header candidate) {
    return candidate.names.stream().filter(n -> n.chars().anyMatch(Character::isLetter)).count();
  }

  private CsvReader<CsvRecord> records(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(text.contains(separator + " \""))
        .allowExtraCharsAfterClosingQuote(true)
        .ofCsvRecord(new StringReader(text));
  }

  /** A column's name without case, spaces or punctuation. */
  private static String key(String column) {
    String composed = java.text.Normalizer.normalize(column, java.text.Normalizer.Form.NFKC);
    String plain = composed.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}\\p{Cf}_.#-]", "");
    return plain.isEmpty() ? column : plain;
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && blank(cell.charAt(from))) {
      from++;
    }
    while (to > from && blank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean blank(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }

  public String name() {
    return name;
  }

  public char separator() {
    return header.separator;
  }

  public List<String> columns() {
    return header.names;
  }

  /** A column's position, if the file has it. */
  public OptionalInt find(String column) {
    List<String> names = header.names;
    int[] found =
        IntStream.range(0, names.size())
            .filter(i -> key(names.get(i)).equals(key(column)))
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
                        + " has no column "
                        + TextFormat.quote(column)
                        + "."
                        + TextFormat.suggestion(column, header.names)
                        + " Its columns are: "
                        + TextFormat.list(header.names)
                        + "."));
  }

  /** Visits the rows under the header, but for empty ones, and returns how many there were. */
  public int forEach(Consumer<DataLine> visitor) {
    int count = 0;
    int width = header.names.size();
    int labels = 0;
    long line = header.line;
    try {
      for (CsvRecord record : records(header.separator)) {
        line = record.getStartingLineNumber();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        int used = 0;
        for (int i = 0; i < record.getFieldCount(); i++) {
          cells.add(trim(record.getField(i)));
          used = cells.get(i).isEmpty() ? used : i + 1;
        }
        if (line <= header.line || used == 0) {
          continue;
        }
        // R's write.table numbers the rows, in quotes, and gives those numbers no header.
        if (count == 0 && used == width + 1 && lineStartsWithQuotedOne(line)) {
          labels = 1;
        }
        visitor.accept(new DataLine(line, fit(cells, labels, used, line)));
        count++;
      }
    } catch (CsvParseException e) {
      throw unreadable(line, e);
    }
    if (count == 0) {
      throw new BadInputException(name + " has a header but no rows of data.");
    }
    return count;
  }

  private boolean lineStartsWithQuotedOne(long line) {
    return text.lines().skip(line - 1).findFirst().orElse("").startsWith("\"1\"");
  }

  private List<String> fit(List<String> cells, int labels, int used, long line) {
    int width = header.names.size();
    if (used > width + labels) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s, line %d: %d cells under a header of %d. Put quotes round cells that hold '%s',"
                  + " or name every column.",
              name,
              line,
              used,
              width,
              header.separator));
    }
    String last = cells.get(used - 1);
    if (last.indexOf('\n') >= 0 && text.chars().filter(c -> c == '"').count() % 2 == 1) {
      throw new BadInputException(name + ", line " + line + ": a quote is never closed. Close it.");
    }
    while (cells.size() < width + labels) {
      cells.add("");
    }
    return cells.subList(labels, width + labels);
  }
}
