package dev.oikos.economy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One type's rows of a population file, each with a positive weight. A column that the file does
 * not give is empty. The rows are in the order of their starting shock, if they have one, and then
 * of their capital.
 *
 * @param productivityShock the value of its type's chain at which each row starts. Before {@link
 *     #rankedInto}, it is the file's own number, and the rows are in the order of capital alone
 * @param age at which each row starts
 * @param idRank where the file has ids, each row's place in their order
 */
public record Survey(
    double[] weight,
    double[] capital,
    double[] capitalProductivity,
    double[] labourProductivity,
    double[] productivityShock,
    double[] age,
    double[] idRank) {
  private static final double[] ABSENT = new double[0];

  /** No rows and no columns. */
  public static final Survey NONE =
      new Survey(ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT);

  /** One row, which gives only its capital. */
  public static Survey holding(double capital) {
    return new Survey(
        new double[] {1}, new double[] {capital}, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT);
  }

  /** The values that it gives of a household's capital or lasting productivity. */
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
        pick(labourProductivity, rows),
        pick(productivityShock, rows),
        pick(age, rows),
        pick(idRank, rows));
  }

  /** Its rows in the order of their ids, which they must have. */
  public Survey inOrderOfIds() {
    return pick(orderOf(idRank));
  }

  private static int[] orderOf(double[] column) {
    return IntStream.range(0, column.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> column[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  /**
   * Gives each row a state of a chain, by its weighted rank in the column of shocks, so that the
   * states have their long-run shares. Rows with equal values share their ranks. Where the ranks of
   * a row span several states, it becomes a row in each, with that part of its weight.
   */
  public Survey rankedInto(Chain chain) {
    double[] from = new double[weight.length];
    double[] until = new double[weight.length];
    ranks(from, until);
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    DoubleStream.Builder shocks = DoubleStream.builder();
    double total = totalWeight();
    double top = 0;
    for (int state = 0; state < chain.values().length; state++) {
      double bottom = top;
      top += total * chain.stationary()[state];
      for (int row = 0; row < weight.length; row++) {
        double overlap = Math.min(top, until[row]) - Math.max(bottom, from[row]);
        if (overlap > 0) {
          rows.add(row);
          weights.add(weight[row] * (overlap / (until[row] - from[row])));
          shocks.add(chain.values()[state]);
        }
      }
    }
    return pick(rows.build().toArray()).with(weights.build().toArray(), shocks.build().toArray());
  }

  /** For each row, fills in the weight of those with a lower shock, and with no higher one. */
  private void ranks(double[] from, double[] until) {
    int[] order = orderOf(productivityShock);
    double sum = 0;
    int next = 0;
    while (next < order.length) {
      int first = next;
      double below = sum;
      while (next < order.length
          && productivityShock[order[next]] == productivityShock[order[first]]) {
        sum += weight[order[next++]];
      }
      for (int tied = first; tied < next; tied++) {
        from[order[tied]] = below;
        until[order[tied]] = sum;
      }
    }
  }

  /** The same rows, for a type that has no chain to start in. */
  public Survey withoutShocks() {
    return with(weight, ABSENT);
  }

  private Survey with(double[] weights, double[] shocks) {
    return new Survey(
        weights, capital, capitalProductivity, labourProductivity, shocks, age, idRank);
  }

  /** The rows of each value of one of its columns; all together if that is empty. */
  public List<Survey> by(double[] column) {
    return column.length == 0
        ? List.of(this)
        : DoubleStream.of(column)
            .distinct()
            .mapToObj(
                value ->
                    pick(
                        IntStream.range(0, weight.length)
                            .filter(row -> column[row] == value)
                            .toArray()))
            .toList();
  }

  /** The chosen rows of a column; empty if the column is. */
  public static double[] pick(double[] column, int[] rows) {
    return column.length == 0 ? column : Arrays.stream(rows).mapToDouble(r -> column[r]).toArray();
  }
}
