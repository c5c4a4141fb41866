package dev.oikos.input.survey;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a cell's formula shows about its row. */
enum FormulaKind {
  /** It does not summarise its own column. */
  DATA,

  /**
   * It is some other figure of its column from the top, such as the mean. Under the table that is a
   * summary, but among the rows it may stand in for a missing value.
   */
  STATISTIC,

  /** It only adds up other cells of its own column, so its row is a total or a subtotal. */
  TOTAL;

  private static final String CELL = "\\$?([A-Z]{1,3})\\$?(\\d{1,7})";

  /** A cell or a range on the formula's own sheet. */
  private static final Pattern REFERENCE =
      Pattern.compile("(?<![\\w!:$.\\[])" + CELL + "(?::" + CELL + ")?(?![\\w(!:])");

  private static final Pattern ADDITION =
      Pattern.compile("\\+?(?:(?:_xlfn\\.)?(?:SUM|SUBTOTAL|AGGREGATE)\\([^()]*\\)|[A-Z$\\d+]*)");

  /** A function of a table's whole column, such as SUBTOTAL(109,People[pay]). */
  private static final Pattern OF_NAMED_COLUMN =
      Pattern.compile("\\+?[\\w.]+\\((?:\\d+,){0,2}[^\\[(),]*\\[([^\\[\\]]*)]\\)");

  private static final Pattern SUMMARY_FUNCTION =
      Pattern.compile("\\b(?:SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEDIAN|MIN|MAX|COUNT|STDEV|VAR)");

  /** The most characters that Excel allows in a formula. */
  private static final int LONGEST = 8192;

  /**
   * Judges a formula.
   *
   * @param heading the name of the cell's column
   * @param top the number of the table's first row of data
   */
  static FormulaKind of(SheetCells.@Nullable Formula formula, String heading, int top) {
    if (formula == null || formula.text().length() > LONGEST) {
      return DATA;
    }
    String text = formula.text().replace(" ", "");
    long cells = 0;
    boolean range = false;
    boolean fromTop = false;
    boolean others = false;
    for (Matcher found = REFERENCE.matcher(text); found.find(); ) {
      String end = found.group(3);
      if (SheetCells.column(found.group(1)) != formula.column()
          || (end != null && SheetCells.column(end) != formula.column())) {
        others = true;
        continue;
      }
      cells++;
      range |= end != null;
      fromTop |= end != null && Integer.parseInt(found.group(2)) <= top;
    }
    Matcher named = OF_NAMED_COLUMN.matcher(text);
    fromTop |= named.matches() && Heading.key(named.group(1)).equals(Heading.key(heading));
    boolean addsUp = range || fromTop || cells > 1 || (cells == 1 && text.contains("SUBTOTAL("));
    if (addsUp && !others && ADDITION.matcher(text).matches()) {
      return TOTAL;
    }
    return fromTop && SUMMARY_FUNCTION.matcher(text).find() ? STATISTIC : DATA;
  }
}
