package dev.oikos.util.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.regex.Pattern;

/**
 * The cells of the CSV files that we write. Users' text is kept from being taken for a spreadsheet
 * formula.
 */
public final class Cells {
  private static final Pattern FORMULA = Pattern.compile("'*[=+@\\t\\r-].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("[+-][\\d.,]+([eE][+-]?\\d+)?");

  private Cells() {}

  /** Puts an apostrophe before text that a spreadsheet would evaluate. */
  public static String guard(String text) {
    boolean plain = text.isEmpty() || Character.isLetterOrDigit(text.charAt(0));
    return plain || !FORMULA.matcher(text).matches() || NUMBER.matcher(text).matches()
        ? text
        : "'" + text;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  /** A number in full, or an empty cell if it is not finite. */
  public static String number(double value) {
    return Double.isFinite(value) ? TextFormat.exact(value) : "";
  }

  /** A writer of CSV that gives the same bytes on every platform. */
  public static CsvWriter writer(Writer out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(1 << 16).build(out);
  }
}
