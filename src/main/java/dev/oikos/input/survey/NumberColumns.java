package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads columns of numbers written with a decimal point or comma, with or without separators for
 * thousands. A cell such as 1.234 could be either; the file's other cells decide.
 */
public final class NumberColumns {

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum|gesamt)\\w{0,5}:?");

  /**
   * An unlabelled last row is taken for totals only if at least this many rows precede it. With
   * fewer, it could be their sum by chance.
   */
  private static final int LEAST_ROWS_TO_TELL = 10;

  private final UserTable table;
  private final int[] positions;
  private final String advice;
  private final double[][] values;
  private long[] lines = new long[1024];
  private int count;

  /** The cells of the last rows, among which a spreadsheet's totals and footnotes would be. */
  private final Deque<List<String>> lastCells = new ArrayDeque<>();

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

  /** Which sign marks the decimals. */
  public enum Decimal {
    POINT,
    COMMA,
    DETECT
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
    if (decimal != Decimal.DETECT) {
      evidence[decimal.ordinal()] = "the scenario";
    }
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
    lastCells.addFirst(row.cells());
    if (lastCells.size() > Heading.WITHIN) {
      lastCells.removeLast();
    }
    for (int column = 0; column < positions.length; column++) {
      int position = positions[column];
      double value = row.stored().applyAsDouble(position);
      if (Double.isInfinite(value)) {
        throw notANumber(row.cells().get(position), column, "");
      }
      if (Double.isNaN(value) && !row.missing(position)) {
        value = parse(row.cells().get(position), column);
      } else if (Double.isNaN(value) && ifMissing != null) {
        throw notANumber(row.cells().get(position), column, ifMissing);
      }
      // Adding zero makes a negative zero a plain one.
      values[column][count] = value + 0.0;
    }
    count++;
  }

  /** Where a cell is, for messages. */
  public String place(int column, int row) {
    return table.place(lines[row]) + ", column " + heading(column);
  }

  private String heading(int column) {
    return TextFormat.quote(table.columns().get(positions[column]));
  }

  private double parse(String cell, int column) {
    Numeral numeral = Numeral.of(cell);
    double value = numeral.value();
    if (!Double.isFinite(value)) {
      throw notANumber(cell, column, "");
    }
    int mark = numeral.lastMark() == ',' ? 1 : 0;
    if (numeral.ambiguous()) {
      undecided[mark].set(count * positions.length + column);
      note(firstUndecided, mark, cell, column);
    } else if (numeral.lastMark() != Numeral.NO_MARK) {
      note(evidence, numeral.repeated() ? 1 - mark : mark, cell, column);
    }
    return value;
  }

  private void note(String[] firsts, int mark, String cell, int column) {
    if (firsts[mark].isEmpty()) {
      firsts[mark] =
          TextFormat.quote(cell) + " on " + table.row(lines[count]) + " in " + heading(column);
    }
  }

  private BadInputException notANumber(String cell, int column, String more) {
    String what =
        cell.isEmpty() ? "the cell is empty" : TextFormat.quote(cell) + " is not a number";
    return new BadInputException(
        place(column, count)
            + ": "
            + what
            + (cell.startsWith("=")
                ? ". Open the file in a spreadsheet and save it, so that the formula's value is stored."
                : ". Put a plain number there, or remove the row.")
            + more);
  }

  /** The numbers, column by column. */
  public double[][] finish() {
    if (!evidence[0].isEmpty() && !evidence[1].isEmpty()) {
      throw new BadInputException(
          table.name()
              + " mixes decimal marks: a point by "
              + evidence[0]
              + ", and a comma by "
              + evidence[1]
              + ". Use one throughout.");
    }
    boolean unknown = evidence[0].isEmpty() && evidence[1].isEmpty();
    // Without evidence, an ambiguous cell is an error. The exception is a point in a file that
    // implies a decimal point, such as one whose cells are separated by commas.
    for (int mark = table.impliesPoint() ? 1 : 0; unknown && mark < 2; mark++) {
      if (!firstUndecided[mark].isEmpty()) {
        throw new BadInputException(
            table.name()
                + ": "
                + firstUndecided[mark]
                + " is ambiguous: its mark could set off decimals or thousands. "
                + advice);
      }
    }
    BitSet thousands = undecided[evidence[1].isEmpty() ? 1 : 0];
    for (int cell = thousands.nextSetBit(0); cell >= 0; cell = thousands.nextSetBit(cell + 1)) {
      double[] column = values[cell % positions.length];
      column[cell / positions.length] = Math.rint(1000 * column[cell / positions.length]);
    }
    refuseTotals();
    return Arrays.stream(values).map(c -> Arrays.copyOf(c, count)).toArray(double[][]::new);
  }

  /** A spreadsheet's row of totals would otherwise pass for one enormous household. */
  private void refuseTotals() {
    int row = count;
    boolean last = true;
    for (List<String> cells : lastCells) {
      int at = --row;
      if (Arrays.stream(values).allMatch(column -> Double.isNaN(column[at]))) {
        continue;
      }
      boolean labelled = cells.stream().anyMatch(cell -> TOTAL.matcher(cell).matches());
      if (labelled
          ? summed(at) > 0
          : last && at >= LEAST_ROWS_TO_TELL && 2 * summed(at) > values.length) {
        throw new BadInputException(
            table.place(lines[at]) + " holds the totals of the rows above. Remove it.");
      }
      last = false;
    }
  }

  /** In how many columns a row is the sum of those above it. */
  private long summed(int row) {
    return Arrays.stream(values)
        .filter(
            column -> {
              double above = Arrays.stream(column, 0, row).filter(Double::isFinite).sum();
              return above != 0 && Math.abs(column[row] / above - 1) < 1e-4;
            })
        .count();
  }

  /** A warning for each column with labelled values, which are mostly codes for no answer. */
  public List<String> labelNotes() {
    List<String> notes = new ArrayList<>();
    for (int column = 0; column < positions.length; column++) {
      int position = positions[column];
      double[] labelled =
          Arrays.stream(values[column], 0, count)
              .filter(value -> table.label(position, value).isPresent())
              .toArray();
      if (labelled.length > 0) {
        notes.add(
            table.name()
                + ": "
                + heading(column)
                + " has a label in "
                + TextFormat.count(labelled.length, "row")
                + ", such as "
                + TextFormat.quote(table.label(position, labelled[0]).orElseThrow())
                + " for "
                + TextFormat.exact(labelled[0])
                + ". They are read as numbers. If they are no amounts, make them missing with Stata's mvdecode.");
      }
    }
    return notes;
  }
}
