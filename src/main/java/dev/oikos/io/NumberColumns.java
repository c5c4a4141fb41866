package dev.oikos.io;

import dev.oikos.error.BadInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads columns of numbers written with a decimal point or comma, with or without separators for
 * thousands. A cell such as 1.234 could be either; the file's other cells decide.
 */
public final class NumberColumns {

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum|gesamt)\\w{0,5}:?");

  /** Among fewer rows, the last may well be the sum of the others by chance. */
  private static final int LEAST_ROWS_TO_TELL = 10;

  private final UserTable table;
  private final int[] positions;
  private final String mend;
  private final double[][] values;
  private long[] lines = new long[1024];
  private int count;
  private List<String> lastCells = List.of();

  /** For the point and for the comma: the cells that could be either, and the first of them. */
  private final BitSet[] undecided = {new BitSet(), new BitSet()};

  private final String[] firstUndecided = {"", ""};

  /** For the point and for the comma: the first cell to show that it is the decimal mark. */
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
   * @param mend how the user can settle an ambiguity
   */
  public NumberColumns(UserTable table, int[] positions, Decimal decimal, String mend) {
    this.table = table;
    this.positions = positions;
    this.mend = mend;
    values = new double[positions.length][lines.length];
    if (decimal != Decimal.DETECT) {
      evidence[decimal.ordinal()] = "the scenario";
    }
  }

  public void add(UserTable.DataLine row) {
    if (count == lines.length) {
      lines = Arrays.copyOf(lines, 2 * count);
      Arrays.setAll(values, column -> Arrays.copyOf(values[column], 2 * count));
    }
    lines[count] = row.number();
    lastCells = row.cells();
    for (int column = 0; column < positions.length; column++) {
      values[column][count] = parse(row.cells().get(positions[column]), column);
    }
    count++;
  }

  /** Where a cell is, for messages. */
  public String place(int column, int row) {
    return table.name() + ", line " + lines[row] + ", column " + heading(column);
  }

  private String heading(int column) {
    return TextFormat.quote(table.columns().get(positions[column]));
  }

  private double parse(String cell, int column) {
    Numeral numeral = Numeral.of(cell);
    double value = numeral.value();
    if (!Double.isFinite(value)) {
      throw notANumber(cell, column);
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
      firsts[mark] = TextFormat.quote(cell) + " on line " + lines[count] + " in " + heading(column);
    }
  }

  private BadInputException notANumber(String cell, int column) {
    String what =
        cell.isEmpty() ? "the cell is empty" : TextFormat.quote(cell) + " is not a number";
    return new BadInputException(
        place(column, count) + ": " + what + ". Put a plain number there, or remove the row.");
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
    // Between commas, a point is a decimal point unless something says otherwise.
    for (int mark = table.separator() == ',' ? 1 : 0; unknown && mark < 2; mark++) {
      if (!firstUndecided[mark].isEmpty()) {
        throw new BadInputException(
            table.name()
                + ": "
                + firstUndecided[mark]
                + " is ambiguous: its mark could set off decimals or thousands. "
                + mend);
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

  /** A spreadsheet's last row of totals would otherwise pass for one enormous household. */
  private void refuseTotals() {
    long summed =
        Arrays.stream(values)
            .filter(
                column -> {
                  double above = Arrays.stream(column, 0, count - 1).sum();
                  return above != 0 && Math.abs(column[count - 1] / above - 1) < 1e-4;
                })
            .count();
    boolean labelled = lastCells.stream().anyMatch(cell -> TOTAL.matcher(cell).matches());
    if (labelled ? summed > 0 : count > LEAST_ROWS_TO_TELL && 2 * summed > values.length) {
      throw new BadInputException(
          table.name()
              + ", line "
              + lines[count - 1]
              + " holds the totals of the rows above. Remove it.");
    }
  }
}
