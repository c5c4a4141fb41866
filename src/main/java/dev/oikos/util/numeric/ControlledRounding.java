package dev.oikos.util.numeric;

/**
 * Rounds a table of expected counts at random, so that each row keeps its total, and each cell and
 * each column's total becomes one of the two whole numbers around it and keeps its mean. This is
 * Cox's unbiased controlled rounding (1987).
 */
public final class ControlledRounding {
  /** Counts are held in whole units of 2^−30, so that their sums are exact. */
  private static final long ONE = 1L << 30;

  private final long[][] cells;

  /** A walk through the table, to a row, a column, a row and so on. */
  private final int[] walk;

  private ControlledRounding(int[] totals, double[][] chances) {
    int columns = chances[0].length;
    cells = new long[totals.length + 1][columns];
    walk = new int[2 * columns + 3];
    // A last row tops up each column to a whole number.
    long[] spare = cells[totals.length];
    for (int row = 0; row < totals.length; row++) {
      double all = 0;
      for (double chance : chances[row]) {
        all += Math.max(0, chance);
      }
      double below = 0;
      long given = 0;
      for (int column = 0; column < columns; column++) {
        below += Math.max(0, chances[row][column]);
        cells[row][column] = Math.round(below / all * totals[row] * ONE) - given;
        given += cells[row][column];
        spare[column] = fraction(spare[column] - cells[row][column]);
      }
    }
  }

  /** Divides each row's total among the columns, in proportion to that row's chances. */
  public static int[][] round(int[] totals, double[][] chances, long key) {
    ControlledRounding table = new ControlledRounding(totals, chances);
    int[][] counts = new int[totals.length][chances[0].length];
    long shifts = 0;
    for (int row = 0; row < totals.length; row++) {
      for (int column = 0; column < counts[row].length; column++) {
        while (fraction(table.cells[row][column]) != 0) {
          table.shiftAroundCycle(row, column, Draws.uniform(key, shifts++));
        }
        counts[row][column] = (int) (table.cells[row][column] / ONE);
      }
    }
    return counts;
  }

  private static long fraction(long cell) {
    return cell & (ONE - 1);
  }

  /**
   * Walks from one cell that is not whole to another, along a column and a row in turn, until the
   * walk meets itself. It cannot get stuck, since no line whose sum is whole has only one such
   * cell.
   */
  private void shiftAroundCycle(int row, int column, double uniform) {
    walk[0] = row;
    walk[1] = column;
    for (int step = 2; ; step++) {
      walk[step] = 0;
      while (walk[step] == walk[step - 2] || fraction(cells[row(step)][column(step)]) == 0) {
        walk[step]++;
      }
      for (int before = step - 4; before >= 0; before -= 2) {
        if (walk[before] == walk[step]) {
          shift(before + 1, step, uniform);
          return;
        }
      }
    }
  }

  /**
   * Adds to every other cell of a cycle what it takes from those between, until one is whole. The
   * direction is drawn so that no cell's mean changes.
   */
  private void shift(int first, int last, double uniform) {
    long up = ONE;
    long down = ONE;
    for (int step = first; step <= last; step++) {
      long part = fraction(sign(step) * cells[row(step)][column(step)]);
      up = Math.min(up, ONE - part);
      down = Math.min(down, part);
    }
    long change = uniform * (up + down) < down ? up : -down;
    for (int step = first; step <= last; step++) {
      cells[row(step)][column(step)] += sign(step) * change;
    }
  }

  private static int sign(int step) {
    return 1 - 2 * (step & 1);
  }

  private int row(int step) {
    return walk[step & ~1];
  }

  private int column(int step) {
    return walk[(step - 1) | 1];
  }
}
