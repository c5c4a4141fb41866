package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads columns of numbers written with a decimal point or comma, with or without separators for
 * thousands. A cell such as 1.234 could be either; the file's other cells decide.
 */
public final class NumberColumns {
  private static final String REWRITE =
      "Write it without thousands separators, or with more or fewer than three decimals.";

  private final UserTable table;
  private final int[] positions;
  private final String advice;
  private final double[][] values;
  private long[] lines = new long[1024];
  private int count;

  /** The rows with a label such as "Total". */
  private final BitSet labelled = new BitSet();

  /** Those rows, and the ones with a label such as "Mean". */
  private final BitSet summaries = new BitSet();

  /** The refusal of the first missing value, which stands unless its row is in the footer. */
  private @Nullable BadInputException missing;

  private int rowOfMissing;
  private Excuse excuse = (column, row) -> false;

  /** The first currency that each column names, or empty. */
  private final String[] currencies;

  /**
   * For the point (0) and the comma (1): the cells in which it could mark either decimals or
   * thousands, and a description of the first such cell.
   */
  private final BitSet[] undecided = {new BitSet(), new BitSet()};

  private final String[] firstUndecided = {"", ""};

  /**
   * For the point (0) and the comma (1): a description of the first cell that proves it to be the
   * decimal mark, or empty if none has.
   */
  private final String[] evidence = {"", ""};

  /** Says where a number may be missing, by the other numbers of its row. */
  public interface Excuse {
    boolean covers(int column, IntToDoubleFunction row);
  }

  /** Which sign marks the decimals. */
  public enum Decimal {
    POINT,
    COMMA,
    DETECT
  }

  /** Prepares to read columns whose decimal mark the user cannot name. */
  public NumberColumns(UserTable table, int[] positions) {
    this(table, positions, Decimal.DETECT, REWRITE);
  }

  /**
   * Prepares to read the columns at these positions.
   *
   * @param advice the sentence that tells the user how to settle an ambiguous decimal mark
   */
  public NumberColumns(UserTable table, int[] positions, Decimal decimal, String advice) {
    this.table = table;
    this.positions = positions;
    this.advice = advice;
    values = new double[positions.length][lines.length];
    currencies = new String[positions.length];
    Arrays.fill(currencies, "");
    if (decimal != Decimal.DETECT) {
      evidence[decimal.ordinal()] = "the scenario";
    }
  }

  /** Lets some numbers be missing in the rows that follow. */
  public void excuse(Excuse where) {
    excuse = where;
  }

  /** Takes a row, which must have a number in each column. */
  public void add(UserTable.DataLine row) {
    add(row, "");
  }

  /**
   * Takes a row.
   *
   * @param ifMissing advice to add to the error for a missing value; if null, a missing value is
   *     read as NaN and is no error
   */
  public void add(UserTable.DataLine row, @Nullable String ifMissing) {
    if (count == lines.length) {
      lines = Arrays.copyOf(lines, 2 * count);
      Arrays.setAll(values, column -> Arrays.copyOf(values[column], 2 * count));
    }
    lines[count] = row.number();
    Totals.Label label = table.literal() ? Totals.Label.NONE : Totals.label(row);
    labelled.set(count, label == Totals.Label.TOTAL);
    summaries.set(count, label != Totals.Label.NONE);
    for (int column = 0; column < positions.length; column++) {
      int position = positions[column];
      double value = row.stored(position);
      if (Double.isInfinite(value)) {
        throw notANumber(row.cell(position), column, "");
      }
      if (Double.isNaN(value) && !row.missing(position)) {
        value = parse(table.text(row, position), column);
      }
      // Adding zero makes a negative zero a plain one.
      values[column][count] = value + 0.0;
    }
    for (int column = 0; ifMissing != null && missing == null && column < values.length; column++) {
      if (Double.isNaN(values[column][count])
          && !excuse.covers(column, other -> values[other][count])) {
        missing = notANumber(row.cell(positions[column]), column, ifMissing);
        rowOfMissing = count;
      }
    }
    count++;
  }

  /** Where a cell is, for messages. */
  public String place(int column, int row) {
    return table.place(lines[row], positions[column]);
  }

  private double parse(String cell, int column) {
    if (cell.length() < 16 && StringUtils.isNumeric(cell) && cell.charAt(0) <= '9') {
      return (double) Long.parseLong(cell);
    }
    Numeral numeral =
        table.isClean()
            ? Numeral.exactly(NumberUtils.toDouble(cell, Double.NaN))
            : Numeral.of(cell);
    double value = numeral.value();
    if (!Double.isFinite(value)) {
      throw notANumber(cell, column, "");
    }
    requireOneCurrency(numeral.currency(), column);
    int mark = numeral.lastMark() == ',' ? 1 : 0;
    if (numeral.ambiguous()) {
      undecided[mark].set(count * positions.length + column);
      note(firstUndecided, mark, cell, column);
    } else if (numeral.lastMark() != Numeral.NO_MARK) {
      note(evidence, numeral.repeated() ? 1 - mark : mark, cell, column);
    }
    return value;
  }

  private void requireOneCurrency(String currency, int column) {
    if (currencies[column].isEmpty()) {
      currencies[column] = currency;
    } else if (!currency.isEmpty() && !currency.equals(currencies[column])) {
      throw new BadInputException(
          "%s: the amount is in %s, and an earlier one is in %s. Use one currency throughout the column."
              .formatted(place(column, count), currency, currencies[column]));
    }
  }

  private void note(String[] firsts, int mark, String cell, int column) {
    if (firsts[mark].isEmpty()) {
      String heading = table.heading(positions[column]);
      firsts[mark] = TextFormat.quote(cell) + " on " + table.row(lines[count]) + " in " + heading;
    }
  }

  private BadInputException notANumber(String cell, int column, String more) {
    String what =
        cell.isEmpty() ? "the cell is empty" : TextFormat.quote(cell) + " is not a number";
    String mend =
        cell.startsWith("=")
            ? "Open the file in a spreadsheet and save it, so that the formula's value is stored."
            : "Put a plain number there, or remove the row.";
    String hint = table.encodingAdvice(List.of(cell));
    return table.problem(lines[count], positions[column], what + ". " + mend + more + hint);
  }

  /** The numbers, column by column. A row of totals is refused. */
  public double[][] finish() {
    settleMarks();
    refuseTotals("");
    return numbers();
  }

  /**
   * The numbers of a survey, without any last rows that sum it up.
   *
   * @param ifData a sentence, after a space, on how to say that such rows are data
   */
  public double[][] finishAboveFooter(String ifData) {
    settleMarks();
    Footer footer = table.literal() ? new Footer(count, true) : Footer.of(values, count, summaries);
    if (!footer.certain()) {
      throw new BadInputException(
          "%s looks like the totals or means of the rows above. Remove it, and any such rows below it.%s"
              .formatted(table.place(lines[footer.from()]), ifData));
    }
    if (footer.from() < count) {
      String left = TextFormat.count(count - footer.from(), "row");
      table.note(
          "%s: left out %s of totals or other summaries, from %s on."
              .formatted(table.name(), left, table.row(lines[footer.from()])));
    }
    count = footer.from();
    labelled.clear(count, Math.max(count, labelled.length()));
    refuseTotals(ifData);
    return numbers();
  }

  /** How many rows of data there are. */
  public int rows() {
    return count;
  }

  /** The numbers, whatever their rows are, once their marks are settled. */
  double[][] numbers() {
    if (missing != null && rowOfMissing < count) {
      throw missing;
    }
    return Arrays.stream(values).map(c -> Arrays.copyOf(c, count)).toArray(double[][]::new);
  }

  void settleMarks() {
    if (!evidence[0].isEmpty() && !evidence[1].isEmpty()) {
      throw new BadInputException(
          "%s mixes decimal marks: a point by %s, and a comma by %s. Use one throughout."
              .formatted(table.name(), evidence[0], evidence[1]));
    }
    boolean unknown = evidence[0].isEmpty() && evidence[1].isEmpty();
    // Without evidence, an ambiguous cell is an error. The exception is a point in a file that
    // implies a decimal point, such as one whose cells are separated by commas.
    for (int mark = table.impliesPoint() ? 1 : 0; unknown && mark < 2; mark++) {
      if (!firstUndecided[mark].isEmpty()) {
        throw new BadInputException(
            "%s: %s is ambiguous: its mark could set off decimals or thousands. %s"
                .formatted(table.name(), firstUndecided[mark], advice));
      }
    }
    BitSet thousands = undecided[evidence[1].isEmpty() ? 1 : 0];
    for (int cell = thousands.nextSetBit(0); cell >= 0; cell = thousands.nextSetBit(cell + 1)) {
      double[] column = values[cell % positions.length];
      column[cell / positions.length] = Math.rint(1000 * column[cell / positions.length]);
    }
  }

  private void refuseTotals(String ifData) {
    if (table.literal()) {
      return;
    }
    for (boolean upwards : new boolean[] {false, true}) {
      Totals totals = new Totals(values, count, labelled, upwards);
      BitSet found = totals.find();
      if (!upwards) {
        totals.lastSum().ifPresent(found::set);
      }
      if (!found.isEmpty()) {
        List<String> others =
            found.stream().skip(1).mapToObj(row -> table.row(lines[row])).toList();
        String place = table.place(lines[found.nextSetBit(0)]);
        String more = others.isEmpty() ? "" : ", and likewise " + TextFormat.list(others);
        throw new BadInputException(
            "%s holds the totals of the rows %s. Remove it%s.%s"
                .formatted(place, upwards ? "below" : "above", more, ifData));
      }
    }
  }
}
