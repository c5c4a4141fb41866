package dev.oikos.input.survey;

import dev.oikos.util.io.TextFormat;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Finds rows of totals by their numbers and labels, where no formula shows what they are. Such a
 * row would otherwise pass for one enormous household.
 */
final class Totals {
  /** Words for a total or a subtotal, with which a label may begin or end. */
  private static final Set<String> WORDS =
      Set.of(
          ("total totals subtotal sum totale totali subtotale totales totais totaux totaal subtotaal eindtotaal totalt"
                  + " summe summen gesamt gesamtsumme zwischensumme insgesamt ergebnis gesamtergebnis teilergebnis"
                  + " somme somma soma suma summa razem ogółem celkem součet spolu összesen yhteensä toplam ukupno"
                  + " jumlah tổng итого итог всего сумма всього разом общо σύνολο المجموع الإجمالي مجموع कुल รวม")
              .split(" "));

  /** The words for a total in scripts that have no spaces between words. */
  private static final Pattern ENDING = Pattern.compile("(?:[合小总總集][计計]|汇总|[합소총]계)$");

  /** Words for a mean, which only a row under the table has as its label. */
  private static final Set<String> MEANS =
      Set.of(
          ("mean means average averages avg median mittelwert durchschnitt moyenne promedio média gemiddelde"
                  + " średnia среднее 平均 平均值 平均値 均值 평균")
              .split(" "));

  private static final int LONGEST_LABEL = 60;

  /** A label is looked for in this many first columns. */
  private static final int LABEL_COLUMNS = 32;

  /**
   * A row without a label is taken for totals only if it adds up at least this many rows. With
   * fewer, it could be their sum by chance.
   */
  static final int LEAST_ROWS_TO_TELL = 10;

  /** How near a total is to the sum of its rows, which may have been rounded. */
  private static final double TOLERANCE = 1e-4;

  private final double[][] columns;
  private final BitSet labelled;

  /** The rows that hold any number, from the top down, or from the bottom up. */
  private final int[] rows;

  /**
   * Prepares to judge some columns.
   *
   * @param labelled the rows that are called totals
   * @param upwards whether to look for totals that stand above their rows
   */
  Totals(double[][] columns, int count, BitSet labelled, boolean upwards) {
    this.columns = columns;
    this.labelled = labelled;
    rows =
        IntStream.range(0, count)
            .map(row -> upwards ? count - 1 - row : row)
            .filter(row -> !Footer.isEmpty(columns, row))
            .toArray();
  }

  /** What a text calls its row. */
  enum Label {
    NONE,
    MEAN,
    TOTAL
  }

  static Label label(UserTable.DataLine row) {
    Label found = Label.NONE;
    for (int column = 0; column < Math.min(row.cells().size(), LABEL_COLUMNS); column++) {
      if (row.isText(column)) {
        Label own = label(row.cell(column));
        found = own.compareTo(found) > 0 ? own : found;
      }
    }
    return found;
  }

  /** Tells a text such as "Total", "North Total", "Summe:" or "Weighted mean" from any other. */
  static Label label(String cell) {
    int to = cell.endsWith(":") || cell.endsWith("：") ? cell.length() - 1 : cell.length();
    if (to == 0
        || to > LONGEST_LABEL
        || !(Character.isLetter(cell.charAt(0)) || Character.isLetter(cell.charAt(to - 1)))) {
      return Label.NONE;
    }
    String text = cell.substring(0, to).strip().toLowerCase(Locale.ROOT).replace('-', ' ');
    String first = StringUtils.substringBefore(text, ' ');
    String last = text.substring(text.lastIndexOf(' ') + 1);
    if (WORDS.contains(first)
        || WORDS.contains(last)
        || (!TextFormat.isAscii(text) && ENDING.matcher(text).find())) {
      return Label.TOTAL;
    }
    return MEANS.contains(first) || MEANS.contains(last) ? Label.MEAN : Label.NONE;
  }

  /** The rows that one of the columns shows to be totals. */
  BitSet find() {
    for (double[] column : columns) {
      for (BitSet found : List.of(labelledSums(column), subtotals(column), grandTotal(column))) {
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return new BitSet();
  }

  /** The last row, if it is the sum of the others in most columns. */
  OptionalInt lastSum() {
    int last = rows.length - 1;
    Predicate<double[]> sum = column -> near(column[rows[last]], before(column, last).sum());
    long sums = last < LEAST_ROWS_TO_TELL ? 0 : Arrays.stream(columns).filter(sum).count();
    return 2 * sums > columns.length ? OptionalInt.of(rows[last]) : OptionalInt.empty();
  }

  /** The labelled rows that add up all the others before them, or those since the last label. */
  private BitSet labelledSums(double[] column) {
    BitSet found = new BitSet();
    double all = 0;
    double group = 0;
    int members = 0;
    int labels = 0;
    for (int row : rows) {
      if (labelled.get(row)) {
        labels++;
        found.set(row, near(column[row], all) || (members > 1 && near(column[row], group)));
        group = 0;
        members = 0;
      } else if (counts(column[row])) {
        all += column[row];
        group += column[row];
        members++;
      }
    }
    return 2 * found.cardinality() >= labels ? found : new BitSet();
  }

  /** Rows in any language that divide the whole column into groups, each followed by its sum. */
  private BitSet subtotals(double[] column) {
    BitSet found = new BitSet();
    double group = 0;
    int members = 0;
    for (int row : rows) {
      if (members > 2 && near(column[row], group)) {
        found.set(row);
        group = 0;
        members = 0;
      } else if (counts(column[row])) {
        group += column[row];
        members++;
      }
    }
    // One row may be left over, for the grand total.
    boolean divided =
        found.cardinality() > 1 && members <= 1 && varied(before(column, rows.length));
    return divided ? found : new BitSet();
  }

  /**
   * One of the last rows that exceeds all before it, and is their sum or has a label. A filtered
   * table's total is the sum of only some rows.
   */
  private BitSet grandTotal(double[] column) {
    BitSet found = new BitSet();
    int first = Math.max(0, rows.length - Heading.WITHIN);
    DoubleSummaryStatistics earlier = before(column, first).summaryStatistics();
    for (int at = first; at < rows.length; at++) {
      double value = column[rows[at]];
      boolean named =
          at == rows.length - 1 && labelled.get(rows[at]) && labelled.cardinality() == 1;
      if (value > earlier.getMax()
          && (named || near(value, earlier.getSum()))
          && varied(before(column, at))) {
        found.set(rows[at]);
      }
      if (counts(value)) {
        earlier.accept(value);
      }
    }
    return found;
  }

  /** Whether there are so many different values that a sum or a code among them is no accident. */
  static boolean varied(DoubleStream values) {
    return values.distinct().limit(LEAST_ROWS_TO_TELL).count() == LEAST_ROWS_TO_TELL;
  }

  private DoubleStream before(double[] column, int count) {
    return Arrays.stream(rows, 0, count).mapToDouble(row -> column[row]).filter(Totals::counts);
  }

  private static boolean counts(double value) {
    return value != 0 && !Double.isNaN(value);
  }

  private static boolean near(double value, double sum) {
    return sum != 0 && Math.abs(value / sum - 1) < TOLERANCE;
  }
}
