package dev.oikos.io;

import java.util.regex.Pattern;

/** Users' text in CSV cells, kept from being taken for a spreadsheet formula. */
public final class Cells {
  private static final Pattern FORMULA = Pattern.compile("'*[=+@\\t\\r-].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("[+-][\\d.,]+([eE][+-]?\\d+)?");

  private Cells() {}

  /** Puts an apostrophe before text that a spreadsheet would evaluate. */
  public static String guard(String text) {
    return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
