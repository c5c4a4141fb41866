package dev.oikos.economy;

import java.util.Arrays;

/**
 * One type's rows of a population file, in the order of their capital, each with a positive weight.
 * A column that the file does not give is empty.
 */
public record Survey(
    double[] weight, double[] capital, double[] capitalProductivity, double[] labourProductivity) {
  private static final double[] ABSENT = new double[0];

  /** No rows and no columns. */
  public static final Survey NONE = new Survey(ABSENT, ABSENT, ABSENT, ABSENT);

  /** The values that it gives of a household's column. */
  public double[] column(Column column) {
    return switch (column) {
      case CAPITAL -> capital;
      case CAPITAL_PRODUCTIVITY -> capitalProductivity;
      case LABOUR_PRODUCTIVITY -> labourProductivity;
      default -> ABSENT;
    };
  }

  /** The weighted mean of one of its columns, or the fallback if that is empty. */
  public double mean(double[] column, double fallback) {
    double sum = 0;
    for (int row = 0; row < column.length; row++) {
      sum += weight[row] * column[row];
    }
    return column.length == 0 ? fallback : sum / totalWeight();
  }

  public double totalWeight() {
    double total = 0;
    for (double each : weight) {
      total += each;
    }
    return total;
  }

  /** Some of its rows. */
  public Survey pick(int[] rows) {
    return new Survey(
        pick(weight, rows),
        pick(capital, rows),
        pick(capitalProductivity, rows),
        pick(labourProductivity, rows));
  }

  /** The chosen rows of a column; empty if the column is. */
  public static double[] pick(double[] column, int[] rows) {
    return column.length == 0 ? column : Arrays.stream(rows).mapToDouble(r -> column[r]).toArray();
  }
}
