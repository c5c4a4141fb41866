package dev.oikos.input.survey;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A text table as people save it: with any common separator, under a title or not. */
final class CsvTable extends UserTable {
  /**
   * The last label's heading also names what the other columns are, as {@code geo\TIME_PERIOD}
   * does.
   */
  private static final Pattern EUROSTAT_HEADER =
      Pattern.compile("(\\w++(?:,\\w++){1,30})\\\\\\w++(?=\t)");

  /**
   * A colon for a missing number, or the letters that flag a number as estimated or provisional.
   */
  private static final Pattern EUROSTAT_FLAG =
      Pattern.compile("(?m)(?:(?<=\t):(?: [a-z@]*)?|(?<=\\d) [a-z]+)(?=\t|$)");

  private final Layout layout;
  private final String text;

  /** A row's trimmed cells, and which of them stood in quotes. */
  private record Line(long number, List<String> cells, BitSet quoted) {
    /** How many cells there are, up to the last that is not empty. */
    int used() {
      int used = cells.size();
      while (used > 0 && cells.get(used - 1).isEmpty()) {
        used--;
      }
      return used;
    }

    boolean allQuoted() {
      return quoted.cardinality() == cells.size();
    }

    /** Whether it is a remark, as published edge lists and their like begin with. */
    boolean isComment() {
      return !quoted.get(0) && (cells.get(0).startsWith("#") || cells.get(0).startsWith("%"));
    }
  }

  /**
   * One way to read the file.
   *
   * @param quotesAll whether quotes say nothing about a cell, because the header has them
   *     throughout
   */
  private record Layout(Separator separator, Heading header, boolean quotesAll) {}

  CsvTable(byte[] bytes, Request request) {
    super(request, "line");
    String plain = withoutEurostatForm(request.encoding().file(bytes, name));
    boolean headed = request.reading() != Reading.HEADERLESS;
    layout = headed ? headed(plain, Heading.keys(request.wanted())) : headerless(plain);
    text = layout.separator.prepare(plain);
    columns = layout.header.names();
  }

  /**
   * Eurostat's TSV has commas between a row's labels and tabs between its numbers. This gives such
   * a table as plain CSV, and any other text as it is.
   */
  private static String withoutEurostatForm(String text) {
    Matcher header = EUROSTAT_HEADER.matcher(text);
    if (!header.lookingAt()) {
      return text;
    }
    String rows = EUROSTAT_FLAG.matcher(text.substring(header.end())).replaceAll("");
    return header.group(1) + rows.replace('\t', ',');
  }

  /** The separator and the early row that give the best header. */
  private Layout headed(String whole, Set<String> keys) {
    Layout best = null;
    // For each separator with which the file cannot be read, the last line that can.
    Map<Separator, Long> failures = new EnumMap<>(Separator.class);
    for (Separator separator : Separator.values()) {
      if (separator.isSpace() && best != null && best.header.matches() == keys.size()) {
        break;
      }
      List<Line> early = earlyLines(whole, separator, true, failures);
      for (int at = 0; at < early.size(); at++) {
        Line line = early.get(at);
        Heading header = Heading.of(line.number, line.cells, keys);
        if (separator.isSpace()
            ? standsOverColumns(early, at) && (best == null || beats(header, best))
            : best == null || Heading.MERIT.compare(header, best.header) > 0) {
          best = new Layout(separator, header, line.allQuoted());
        }
      }
    }
    for (Map.Entry<Separator, Long> failure : failures.entrySet()) {
      if (best == null || mentions(whole, failure.getKey(), keys) > best.header.matches()) {
        throw unreadable(failure.getValue());
      }
    }
    if (best == null) {
      throw empty();
    }
    return best;
  }

  /**
   * Spaces also stand between the words of a title or a heading. So they separate cells only if
   * that finds more of the wanted columns, or if nothing else gives columns at all.
   */
  private static boolean beats(Heading spaced, Layout best) {
    String mark = String.valueOf(best.separator.mark);
    boolean rowOfBest =
        best.header.matches() > 0 && spaced.names().stream().anyMatch(cell -> cell.contains(mark));
    return (spaced.matches() > best.header.matches() && !rowOfBest)
        || (best.header.matches() == 0 && best.header.names().size() == 1);
  }

  /** Whether a line has several words, and the next has as many cells. */
  private static boolean standsOverColumns(List<Line> lines, int at) {
    if (at + 1 == lines.size() || lines.get(at).used() < 2) {
      return false;
    }
    Line next = lines.get(at + 1);
    return next.used() == lines.get(at).used() + (numbersRows(next) ? 1 : 0)
        || next.used() == lines.get(at).used();
  }

  /** R's write.table numbers the rows, in quotes, and gives those numbers no heading. */
  private static boolean numbersRows(Line first) {
    return first.quoted.get(0) && first.cells.get(0).equals("1");
  }

  /** The first separator that splits the first row. The columns are named by their numbers. */
  private Layout headerless(String whole) {
    Layout single = null;
    for (Separator separator : Separator.values()) {
      List<Line> early = earlyLines(whole, separator, false, new HashMap<>());
      if (!early.isEmpty()) {
        int width = early.stream().mapToInt(Line::used).max().orElseThrow();
        Layout found = new Layout(separator, Heading.numbered(width), true);
        if (early.get(0).used() > 1) {
          return found;
        }
        single = single == null ? found : single;
      }
    }
    if (single == null) {
      throw empty();
    }
    return single;
  }

  @Override
  boolean impliesPoint() {
    return layout.separator == Separator.COMMA;
  }

  private static List<Line> earlyLines(
      String whole, Separator separator, boolean withComments, Map<Separator, Long> failures) {
    Stream<String> first = whole.lines().limit(20 * Heading.WITHIN);
    String start =
        separator.isSpace() ? separator.prepare(first.collect(Collectors.joining("\n"))) : whole;
    List<Line> early = new ArrayList<>();
    Iterator<Line> lines = lines(start, separator).iterator();
    try {
      while (early.size() < Heading.WITHIN && lines.hasNext()) {
        Line line = lines.next();
        if (line.used() > 0 && (withComments || !line.isComment())) {
          early.add(line);
        }
      }
    } catch (CsvParseException e) {
      // A wrong separator can make nonsense of quotes. The rows before that still count.
      failures.put(separator, early.isEmpty() ? 0 : early.get(early.size() - 1).number);
    }
    return early;
  }

  /**
   * How many of the wanted columns the best of the first lines names, when it is split at the
   * failed separator and quotes are ignored. If that beats every header that did parse, the failed
   * separator was the right one, and its error is the one to report.
   */
  private static long mentions(String whole, Separator failed, Set<String> keys) {
    Pattern split = Pattern.compile(String.valueOf(failed.mark), Pattern.LITERAL);
    Stream<String[]> lines =
        whole.lines().limit(Heading.WITHIN).map(line -> split.split(line.replace("\"", "")));
    return lines.mapToLong(line -> Heading.of(0, List.of(line), keys).matches()).max().orElse(0);
  }

  private BadInputException unreadable(long line) {
    String where = line == 0 ? "in its first row" : "after line " + line;
    return new BadInputException(
        "%s cannot be read as CSV %s. Check for an unclosed quote, a cell of many megabytes, or a row of over %s columns, which is the limit."
            .formatted(name, where, TextFormat.count(MOST_COLUMNS)));
  }

  private static CsvReader<Line> lines(String text, Separator separator) {
    return CsvReader.builder()
        .fieldSeparator(separator.mark)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(text.contains(separator.mark + " \""))
        .allowExtraCharsAfterClosingQuote(true)
        .build(new LineBuilder(), new StringReader(text));
  }

  private static final class LineBuilder extends AbstractBaseCsvCallbackHandler<Line> {
    private List<String> cells = List.of();
    private BitSet quoted = new BitSet();

    @Override
    protected void handleBegin(long number) {
      cells = new ArrayList<>(cells.size());
      quoted = new BitSet();
    }

    @Override
    protected void handleField(int column, char[] buffer, int from, int length, boolean inQuotes) {
      if (column == MOST_COLUMNS) {
        throw new CsvParseException("too many columns");
      }
      cells.add(Heading.trim(new String(buffer, from, length)));
      quoted.set(column, inQuotes);
    }

    @Override
    protected Line buildRecord() {
      return new Line(getStartingLineNumber(), cells, quoted);
    }
  }

  @Override
  void visit(Consumer<DataLine> visitor) {
    long reached = layout.header.line();
    boolean headed = reached > 0;
    int skipped = -1;
    try {
      for (Line line : lines(text, layout.separator)) {
        if (line.number <= reached || line.used() == 0 || (!headed && line.isComment())) {
          continue;
        }
        if (skipped < 0) {
          skipped = line.used() == columns.size() + 1 && numbersRows(line) ? 1 : 0;
        }
        reached = line.number;
        visitor.accept(fit(line, skipped));
      }
    } catch (CsvParseException e) {
      throw unreadable(reached);
    }
  }

  /** A line as a row of the header's width, without the first cells that have no heading. */
  private DataLine fit(Line line, int skipped) {
    int width = columns.size();
    int used = line.used();
    boolean spaced = layout.separator.isSpace();
    if (used > width + skipped || (spaced && used < width + skipped)) {
      String cells = TextFormat.count(used, "cell");
      String mend =
          spaced
              ? "spaces, and write NA for an empty one"
              : "'" + layout.separator.mark + "', or name every column";
      throw new BadInputException(
          "%s, line %s: %s under a header of %s. Put quotes round cells that hold %s."
              .formatted(name, line.number, cells, width, mend));
    }
    if (line.cells.get(used - 1).indexOf('\n') >= 0
        && text.chars().filter(c -> c == '"').count() % 2 == 1) {
      throw new BadInputException(
          name + ", line " + line.number + ": a quote is never closed. Close it.");
    }
    // R puts quotes round the text NA, and none round a missing value.
    boolean quotesTell = !(layout.quotesAll && line.allQuoted());
    while (line.cells.size() < width + skipped) {
      line.cells.add("");
    }
    List<String> cells = line.cells.subList(skipped, width + skipped);
    return new DataLine(
        line.number,
        cells,
        column -> Double.NaN,
        column -> request.encoding().fault(cells.get(column)),
        column ->
            quotesTell && line.quoted.get(column + skipped) && cells.get(column).equals("NA"));
  }
}
