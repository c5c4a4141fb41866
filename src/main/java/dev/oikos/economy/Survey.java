package dev.oikos.economy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One type's rows of a population file, each with a positive weight. A column that the file does
 * not give is empty. The rows are in the order of their starting shock, if they have one, and then
 * of their capital.
 *
 * @param productivityShock the value of its type's chain at which each row starts. Until the rows
 *     have been ranked, it is the file's own number, and the rows are in the order of capital alone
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
    return DoubleStream.of(weight).reduce(0, Double::sum);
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

  /** Its rows in an order that follows from their values alone, with capital first. */
  public Survey sorted() {
    return pick(
        orderOf(
            capital,
            labourProductivity,
            capitalProductivity,
            weight,
            productivityShock,
            age,
            idRank));
  }

  /**
   * The rows in the rising order of some columns, of which the later break ties. Any may be empty.
   */
  public static int[] orderOf(double[]... columns) {
    Comparator<Integer> order =
        Stream.of(columns)
            .filter(column -> column.length > 0)
            .map(column -> Comparator.<Integer>comparingDouble(row -> column[row]))
            .reduce(Comparator::thenComparing)
            .orElse(Comparator.naturalOrder());
    int rows = Stream.of(columns).mapToInt(column -> column.length).max().orElse(0);
    return IntStream.range(0, rows).boxed().sorted(order).mapToInt(row -> row).toArray();
  }

  /** These rows, for a type that has no chain to start in. */
  public Survey withoutShocks() {
    return new Survey(
        weight, capital, capitalProductivity, labourProductivity, ABSENT, age, idRank);
  }

  /** The rows of each value of one of its columns; all together if that is empty. */
  public List<Survey> by(double[] column) {
    DoubleFunction<int[]> rows =
        value -> IntStream.range(0, weight.length).filter(row -> column[row] == value).toArray();
    return column.length == 0
        ? List.of(this)
        : DoubleStream.of(column).distinct().mapToObj(rows).map(this::pick).toList();
  }

  /** The chosen rows of a column; empty if the column is. */
  public static double[] pick(double[] column, int[] rows) {
    return column.length == 0 ? column : Arrays.stream(rows).mapToDouble(r -> column[r]).toArray();
  }
}
