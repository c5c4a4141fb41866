package dev.oikos.input.survey;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A CSV file as people save it: any common encoding or separator, under a title or not. */
final class CsvRows implements RowSource {
  /** The most columns that the CSV parser reads, which is also the most that a spreadsheet has. */
  private static final int MOST_COLUMNS = 16_384;

  private static final char[] SEPARATORS = {',', ';', '\t', '|'};

  private final String name;

  private final String text;
  private final Heading header;
  private char separator;

  CsvRows(String text, String name, Set<String> keys) {
    this.name = name;
    this.text = text;
    Heading best = null;
    List<Unparsed> failures = new ArrayList<>();
    for (char between : SEPARATORS) {
      for (Heading candidate : earlyRows(between, keys, failures)) {
        if (best == null || Heading.MERIT.compare(candidate, best) > 0) {
          best = candidate;
          separator = between;
        }
      }
    }
    for (Unparsed failure : failures) {
      if (best == null || mentions(failure, keys) > best.matches()) {
        throw unreadable(failure.line);
      }
    }
    if (best == null) {
      throw UserTable.empty(name);
    }
    header = best;
  }

  @Override
  public List<String> columns() {
    return header.names();
  }

  @Override
  public String rowWord() {
    return "line";
  }

  @Override
  public boolean impliesPoint() {
    return separator == ',';
  }

  private List<Heading> earlyRows(char between, Set<String> keys, List<Unparsed> failures) {
    List<Heading> rows = new ArrayList<>();
    Iterator<CsvRecord> records = records(between).iterator();
    try {
      while (rows.size() < Heading.WITHIN && records.hasNext()) {
        CsvRecord record = records.next();
        List<String> names = record.getFields().stream().map(Heading::trim).toList();
        if (!names.stream().allMatch(String::isEmpty)) {
          rows.add(Heading.of(record.getStartingLineNumber(), names, keys));
        }
      }
    } catch (CsvParseException e) {
      // A wrong separator can make nonsense of quotes. The rows before that still count.
      failures.add(new Unparsed(between, rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line()));
    }
    return rows;
  }

  /** A separator with which the file cannot be read beyond a line. */
  private record Unparsed(char between, long line) {}

  /**
   * How many of the wanted columns the best of the first lines names, when it is split at the
   * failed separator and quotes are ignored. If that beats every header that did parse, the failed
   * separator was the right one, and its error is the one to report.
   */
  private long mentions(Unparsed failure, Set<String> keys) {
    Pattern split = Pattern.compile(String.valueOf(failure.between), Pattern.LITERAL);
    return text.lines()
        .limit(Heading.WITHIN)
        .mapToLong(
            line ->
                split
                    .splitAsStream(line.replace("\"", ""))
                    .map(Heading::key)
                    .filter(keys::contains)
                    .distinct()
                    .count())
        .max()
        .orElse(0);
  }

  private BadInputException unreadable(long line) {

    String mend =
        "Check for an unclosed quote, a cell of many megabytes, or a row of over "
            + TextFormat.count(MOST_COLUMNS)
            + " columns, which is the limit.";
    return new BadInputException(
        name
            + " cannot be read as CSV "
            + (line == 0 ? "in its first row" : "after line " + line)
            + ". "
            + mend);
  }

  private CsvReader<CsvRecord> records(char between) {
    return CsvReader.builder()
        .fieldSeparator(between)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(text.contains(between + " \""))
        .allowExtraCharsAfterClosingQuote(true)
        .ofCsvRecord(new StringReader(text));
  }

  @Override
  public void forEach(Consumer<UserTable.DataLine> visitor) {
    int count = 0;
    int width = header.names().size();
    int labels = 0;
    long line = header.line();
    try {
      for (CsvRecord record : records(separator)) {
        line = record.getStartingLineNumber();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        int used = 0;
        for (int i = 0; i < record.getFieldCount(); i++) {
          cells.add(Heading.trim(record.getField(i)));
          used = cells.get(i).isEmpty() ? used : i + 1;
        }
        if (line <= header.line() || used == 0) {
          continue;
        }
        // R's write.table numbers the rows, in quotes, and gives those numbers no header.
        if (count == 0 && used == width + 1 && lineStartsWithQuotedOne(line)) {
          labels = 1;
        }
        visitor.accept(
            new UserTable.DataLine(
                line,
                fit(cells, labels, used, line),
                column -> Double.NaN,
                column -> Optional.empty()));
        count++;
      }
    } catch (CsvParseException e) {
      throw unreadable(line);
    }
  }

  private boolean lineStartsWithQuotedOne(long line) {
    return text.lines().skip(line - 1).findFirst().orElse("").startsWith("\"1\"");
  }

  private List<String> fit(List<String> cells, int labels, int used, long line) {
    int width = header.names().size();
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
              separator));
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
