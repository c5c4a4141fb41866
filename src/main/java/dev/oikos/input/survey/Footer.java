package dev.oikos.input.survey;

import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The rows under a table that sum it up, such as its totals and its means.
 *
 * @param from the first of them; the number of rows if there are none
 * @param certain false if that row could as well be data
 */
public record Footer(int from, boolean certain) {
  /** A footer has at most this many rows. */
  public static final int LONGEST = 12;

  /** How near a figure must be to the true one, if its row has a label and if it has none. */
  private static final double LABELLED = 5e-3;

  private static final double UNLABELLED = 1e-4;

  /**
   * Finds the footer of some columns of numbers.
   *
   * @param labelled the rows that are called a total or a mean
   */
  static Footer of(double[][] columns, int count, BitSet labelled) {
    int last = count - 1;
    while (last > 0 && count - last < LONGEST && isEmpty(columns, last) && !labelled.get(last)) {
      last--;
    }
    int first = labelled.nextSetBit(Math.max(1, count - LONGEST));
    // A word that many rows have, as "average" may be for health, is a category and no label.
    int earlier = first < 0 ? 0 : labelled.get(0, first).cardinality();
    if (first > 0 && earlier <= first / Totals.LEAST_ROWS_TO_TELL) {
      List<Figures> figures = Figures.of(columns, first);
      if (figures.stream().anyMatch(each -> each.isCentral(first, LABELLED))) {
        IntStream others =
            IntStream.range(first + 1, count)
                .filter(row -> !labelled.get(row) && !isEmpty(columns, row));
        return new Footer(first, others.allMatch(row -> most(figures, each -> each.isAny(row))));
      }
      if (earlier == 0 && labelled.nextClearBit(first) > last) {
        return new Footer(first, false);
      }
    }
    return unlabelled(columns, count, last);
  }

  /** One column could match its mean by chance, but two could not. */
  private static Footer unlabelled(double[][] columns, int count, int last) {
    List<Figures> figures = Figures.of(columns, last);
    Predicate<Figures> matches = each -> each.varies() && each.isCentral(last, UNLABELLED);
    long matched = figures.stream().filter(matches).count();
    long varied =
        figures.stream().filter(each -> each.varies() && !Double.isNaN(each.column[last])).count();
    return matched > 0 && 2 * matched >= varied
        ? new Footer(last, matched > 1)
        : new Footer(count, true);
  }

  /** Whether a row lacks a number in every column, of which there is at least one. */
  static boolean isEmpty(double[][] columns, int row) {
    return columns.length > 0
        && Arrays.stream(columns).allMatch(column -> Double.isNaN(column[row]));
  }

  private static boolean most(List<Figures> figures, Predicate<Figures> test) {
    return 2 * figures.stream().filter(test).count() > figures.size();
  }

  /** What a footer could say about the first rows of a column. */
  private record Figures(
      double[] column, double[] values, double sum, double mean, double deviation) {
    static List<Figures> of(double[][] columns, int rows) {
      return Arrays.stream(columns).map(column -> of(column, rows)).toList();
    }

    private static Figures of(double[] column, int rows) {
      double[] values = Arrays.stream(column, 0, rows).filter(x -> !Double.isNaN(x)).toArray();
      double sum = Portable.sum(values, 0, values.length);
      double mean = sum / values.length;
      double variance = Portable.dot(values, values) / values.length - mean * mean;
      return new Figures(column, values, sum, mean, Math.sqrt(Math.max(0, variance)));
    }

    boolean varies() {
      return Totals.varied(Arrays.stream(values));
    }

    /** Whether a row holds the sum or the mean. A column of one value shows nothing by its mean. */
    boolean isCentral(int row, double tolerance) {
      return near(column[row], sum, tolerance)
          || (deviation > tolerance * Math.abs(mean) && near(column[row], mean, tolerance));
    }

    /** Whether a row holds any of the usual descriptive statistics. */
    boolean isAny(int row) {
      DescriptiveStatistics all = new DescriptiveStatistics(values);
      double median = all.getPercentile(50);
      double ofSample = all.getStandardDeviation();
      return DoubleStream.of(
              sum, mean, deviation, ofSample, median, all.getMin(), all.getMax(), values.length)
          .anyMatch(figure -> column[row] == figure || near(column[row], figure, LABELLED));
    }

    /**
     * Whether a value is a figure, or that figure rounded to a unit that is small for the column.
     */
    private boolean near(double value, double figure, double tolerance) {
      return Math.abs(value / figure - 1) < tolerance
          || DoubleStream.of(1, 0.1, 0.01)
              .filter(unit -> unit < 30 * tolerance * deviation)
              .anyMatch(unit -> Math.abs(value - unit * Math.rint(figure / unit)) < 1e-9);
    }
  }
}
