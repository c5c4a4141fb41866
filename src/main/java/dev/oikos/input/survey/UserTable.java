package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Archives;
import dev.oikos.util.io.TextFormat;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A user's table: a text, Stata or Excel file, told apart by its content. It may be gzipped. */
public abstract sealed class UserTable permits CleanTable, CsvTable, ExcelTable, StataTable {
  public static final int MOST_BYTES = 1_000_000_000;

  /** The most columns that are read, which is also the most that a spreadsheet has. */
  static final int MOST_COLUMNS = 16_384;

  /** How spreadsheets, Stata, SAS, R and pandas write a missing value. */
  private static final Pattern MISSING =
      Pattern.compile("|\\.[a-z]?|<?NA>?|#?N/A|n/a|NaN|nan|NULL");

  /**
   * A spreadsheet's error, such as #DIV/0! or #NAME?. In a CSV file it is in the spreadsheet's
   * language, and most languages write "not available" without the closing mark.
   */
  private static final Pattern ERROR =
      Pattern.compile(
          "#[¡¿]?\\p{Lu}[\\p{Lu}\\d/_. ]{1,30}[!?]|#(\\p{Lu}/\\p{Lu}|NV|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA)|Err:\\d{3}");

  private static final String OLD_OFFICE = "\u00D0\u00CF\u0011\u00E0";

  final Request request;
  final String name;
  final List<String> notes = new ArrayList<>();

  /** The headings, which each kind of file finds as it is opened. */
  List<String> columns = List.of();

  /** What a row is called in a message. */
  private final String rowWord;

  /**
   * One row of data, with as many cells as the header, each trimmed.
   *
   * @param stored a cell's value, if the file keeps it as a number, and otherwise NaN
   * @param fault why a cell's content cannot be known, and how to mend that. It matters only if the
   *     cell is used.
   * @param verbatim whether the file shows a cell to be a label, even if it reads like a missing
   *     value
   */
  public record DataLine(
      long number,
      List<String> cells,
      IntToDoubleFunction stored,
      IntFunction<Optional<String>> fault,
      IntPredicate verbatim) {
    public String cell(int column) {
      return cells.get(column);
    }

    public double stored(int column) {
      return stored.applyAsDouble(column);
    }

    /** Whether the file keeps no number for a cell, so that only its text can be read. */
    public boolean isText(int column) {
      return Double.isNaN(stored(column));
    }

    /** Whether a cell holds a spreadsheet's error other than #N/A. It then counts as missing. */
    public boolean error(int column) {
      return missing(column) && !MISSING.matcher(cells.get(column)).matches();
    }

    public boolean missing(int column) {
      return isText(column) && isMissing(cells.get(column));
    }

    /** Whether a cell that should hold a label or an id has none. */
    public boolean lacksLabel(int column) {
      return missing(column) && (cells.get(column).isEmpty() || !verbatim.test(column));
    }
  }

  /**
   * The sheet of a workbook to read.
   *
   * @param name empty for the one that has the wanted columns
   * @param option how a user names it
   */
  public record SheetChoice(String name, String option) {}

  /** Which of a file's rows are data. */
  public enum Reading {
    /** Those under the header, apart from totals. */
    USUAL,
    /** All under the header: the user says that none is a total. */
    LITERAL,
    /** All but lines that begin with # or %. The columns are named 1, 2 and so on. */
    HEADERLESS
  }

  /**
   * How to open a file. Its header is the early row that names the most of the wanted columns.
   *
   * @param name what messages call the file
   */
  public record Request(
      String name,
      Collection<String> wanted,
      SheetChoice sheet,
      Encoding encoding,
      Reading reading) {
    /** For a file whose encoding the user cannot name. */
    public Request(String name, Collection<String> wanted, SheetChoice sheet) {
      this(name, wanted, sheet, Encoding.USUAL, Reading.USUAL);
    }
  }

  UserTable(Request request, String rowWord) {
    this.request = request;
    this.rowWord = rowWord;
    name = request.name;
  }

  public static UserTable open(byte[] file, Request request) {
    String name = request.name;
    byte[] bytes = Archives.gunzipped(file, name, MOST_BYTES);
    String start = start(bytes);
    if (start.startsWith(OLD_OFFICE)) {
      throw new BadInputException(
          name
              + " is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV.");
    }
    if (CleanTable.holds(bytes)) {
      return new CleanTable(bytes, request);
    }
    if (start.startsWith("PK\3\4")) {
      return new ExcelTable(bytes, request);
    }
    if (!request.sheet.name.isEmpty()) {
      throw new BadInputException(
          name + " is no Excel workbook, and has no sheets. Remove " + request.sheet.option + ".");
    }
    return StataFile.begins(start) ? new StataTable(bytes, request) : new CsvTable(bytes, request);
  }

  public List<String> columns() {
    return columns;
  }

  /** Visits the rows under the header, but for empty ones. */
  abstract void visit(Consumer<DataLine> visitor);

  /** The formulas in a column whose value is an empty text, by their rows. */
  Map<Long, String> blankFormulas(int column) {
    return Map.of();
  }

  /** The label that the file gives to a number in a column. */
  Optional<String> label(int column, double value) {
    return Optional.empty();
  }

  /**
   * A phrase that says which part of the file holds the table, such as its sheet. Messages put it
   * after the file's name.
   */
  String part() {
    return "";
  }

  /**
   * Whether a point in a number is taken as a decimal point when no cell shows which mark is used.
   */
  boolean impliesPoint() {
    return false;
  }

  /** The size above which a column has rounded whole numbers, as it stores them. */
  double wholeUpTo(int column) {
    return 0x1p53;
  }

  /** The first bytes of a file, which show its kind. */
  static String start(byte[] file) {
    return new String(file, 0, Math.min(file.length, 32), StandardCharsets.ISO_8859_1);
  }

  static boolean isMissing(String cell) {
    boolean number = !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    return !number && (MISSING.matcher(cell).matches() || ERROR.matcher(cell).matches());
  }

  /** What a message says of a cell that lacks a label or an id. */
  public static String describeMissing(String cell) {
    return cell.isEmpty() ? "empty" : TextFormat.quote(cell) + ", which means a missing value";
  }

  BadInputException empty() {
    return problem("is empty. It needs a header row and then data.");
  }

  /** A refusal that begins with the file's name. */
  public BadInputException problem(String predicate) {
    return new BadInputException(name + " " + predicate);
  }

  /** A refusal that begins with the place of a cell. */
  public BadInputException problem(long row, int column, String why) {
    return new BadInputException(place(row, column) + ": " + why);
  }

  public String name() {
    return name;
  }

  /** A row as a message names it, such as "line 3". */
  public String row(long number) {
    return rowWord + " " + number;
  }

  /** The file and a row, to begin a message with. */
  public String place(long number) {
    return name + ", " + row(number);
  }

  /** The file, a row and a column, to begin a message with. */
  public String place(long number, int column) {
    return place(number) + ", column " + heading(column);
  }

  /** A column's name as a message quotes it. */
  public String heading(int column) {
    return TextFormat.quote(columns.get(column));
  }

  /** A cell's text. It is an error if that cannot be known. */
  String text(DataLine row, int column) {
    Optional<String> fault = row.fault.apply(column);
    if (fault.isPresent()) {
      throw problem(row.number, column, fault.get());
    }
    return row.cells.get(column);
  }

  /** Whether it is a {@link CleanTable}, whose content has been judged already. */
  public boolean isClean() {
    return this instanceof CleanTable;
  }

  /** Whether every row is known to be data, and none a total. */
  boolean literal() {
    return request.reading == Reading.LITERAL || isClean();
  }

  /** A sentence on the encoding, after a space, if any of the texts is not plain ASCII. */
  public String encodingAdvice(Collection<String> texts) {
    return texts.stream().allMatch(TextFormat::isAscii) ? "" : request.encoding.advice();
  }

  /** Warnings about the file and about its columns, once those have been read. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Adds a warning about what has been read. */
  public void note(String warning) {
    notes.add(warning);
  }

  /**
   * A column's position, if the file has it. The exact name comes first, then one that differs only
   * in case, and then one that differs in spaces or punctuation.
   */
  public OptionalInt find(String column) {
    UnaryOperator<String> exact = text -> Normalizer.normalize(text, Normalizer.Form.NFC);
    UnaryOperator<String> caseless = text -> exact.apply(text).toLowerCase(Locale.ROOT);
    for (UnaryOperator<String> form : List.of(exact, caseless, Heading::key)) {
      String wanted = form.apply(column);
      int[] found = where(name -> form.apply(name).equals(wanted));
      if (found.length > 1) {
        throw ambiguous(column, found[0], found[1]);
      }
      if (found.length == 1) {
        return OptionalInt.of(found[0]);
      }
    }
    return OptionalInt.empty();
  }

  /** The positions of the columns whose names pass a test. */
  public int[] where(Predicate<String> test) {
    return IntStream.range(0, columns.size()).filter(i -> test.test(columns.get(i))).toArray();
  }

  private BadInputException ambiguous(String column, int first, int second) {
    String both = "%s: columns %s and %s are both named ".formatted(name, first + 1, second + 1);
    return new BadInputException(
        columns.get(first).equals(columns.get(second))
            ? both + heading(first) + ". Rename one."
            : "%smuch like %s: %s and %s. Give the exact name, or rename one."
                .formatted(both, TextFormat.quote(column), heading(first), heading(second)));
  }

  /** A column's position. */
  public int position(String column) {
    return find(column).orElseThrow(() -> lacks(column, ""));
  }

  /**
   * The refusal of a table that lacks a column.
   *
   * @param mend a sentence, after a space, on how to name another; it may be empty
   */
  public BadInputException lacks(String column, String mend) {
    String lack = TextFormat.quote(column) + "." + TextFormat.suggestion(column, columns);
    String advice =
        isClean()
            ? " A run stores only the columns that it uses, so name the original file."
            : encodingAdvice(columns);
    return new BadInputException(
        "%s%s has no column %s Its columns are: %s.%s%s"
            .formatted(name, part(), lack, TextFormat.list(columns), mend, advice));
  }

  /** Visits the rows under the header, but for empty ones, and returns how many there were. */
  public int forEach(Consumer<DataLine> visitor) {
    int[] count = {0};
    visit(visitor.andThen(row -> count[0]++));
    if (count[0] == 0) {
      throw problem("has a header but no rows of data.");
    }
    return count[0];
  }
}
