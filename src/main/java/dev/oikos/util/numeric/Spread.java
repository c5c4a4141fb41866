package dev.oikos.util.numeric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A histogram of any numbers, which needs no scale and merges exactly. Each number is rounded to
 * ten binary digits. So it moves by at most 0.1%, and whole numbers up to 1,024 stay as they are.
 *
 * @param pages in rising order. Each has the counts of one doubling
 */
public record Spread(List<Page> pages) {
  private static final int PAGE_BITS = 9;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int DROPPED_BITS = 52 - PAGE_BITS;

  /** The bin of zero. The bins on each side of it are in the order of the numbers' bits. */
  private static final int ZERO = 1 << (63 - DROPPED_BITS);

  private static final int PAGES = 2 * ZERO / PAGE + 1;

  /** The counts of some consecutive bins. */
  public record Page(int number, int[] counts) {}

  /** One bar of a chart, and the share of the numbers that lie in it. */
  public record Bar(double from, double to, double share) {}

  /** Counts numbers, or the numbers of other histograms. */
  public static final class Counter {
    private final int[][] counts = new int[PAGES][];
    private final BitSet used = new BitSet();

    private int[] page(int number) {
      if (counts[number] == null) {
        counts[number] = new int[PAGE];
        used.set(number);
      }
      return counts[number];
    }

    public Counter add(double[] values, int from, int to) {
      for (int row = addWholes(values, from, to); row < to; row++) {
        add(values[row], 1);
      }
      return this;
    }

    private void add(double value, int times) {
      long bits = Double.doubleToRawLongBits(value);
      int sign = (int) (bits >> 63);
      int size = (int) (((bits & Long.MAX_VALUE) + (1L << (DROPPED_BITS - 1))) >>> DROPPED_BITS);
      int bin = ZERO + ((size ^ sign) - sign);
      page(bin >> PAGE_BITS)[bin & (PAGE - 1)] += times;
    }

    /**
     * Counts small whole numbers, and returns the first row that has another. Rows take turns among
     * four tables, so that a count need not wait for the last one of the same number.
     */
    private int addWholes(double[] values, int from, int to) {
      int[] tables = new int[4 * SmallWholes.COUNT];
      int row = from;
      for (; row < to; row++) {
        int whole = SmallWholes.of(values[row]);
        if (whole < 0) {
          break;
        }
        tables[4 * whole + (row & 3)]++;
      }
      for (int place = 0; row > from && place < tables.length; place++) {
        if (tables[place] > 0) {
          add(place >> 2, tables[place]);
        }
      }
      return row;
    }

    public Counter add(Spread other) {
      for (Page each : other.pages) {
        int[] own = page(each.number);
        int[] theirs = each.counts;
        for (int bin = 0; bin < PAGE; bin++) {
          own[bin] += theirs[bin];
        }
      }
      return this;
    }

    public Spread counted() {
      return new Spread(used.stream().mapToObj(page -> new Page(page, counts[page])).toList());
    }
  }

  /** The numbers that occur, and how often. */
  public Sorted sorted() {
    double[] values = new double[pages.size() * PAGE];
    double[] counts = new double[values.length];
    int held = 0;
    for (Page page : pages) {
      for (int bin = 0; bin < PAGE; bin++) {
        if (page.counts[bin] > 0) {
          long distance = page.number * PAGE + bin - ZERO;
          double size = Double.longBitsToDouble(Math.abs(distance) << DROPPED_BITS);
          values[held] = distance < 0 ? -size : size;
          counts[held++] = page.counts[bin];
        }
      }
    }
    return new Sorted(Arrays.copyOf(values, held), Arrays.copyOf(counts, held));
  }

  /** One or more different numbers in rising order, each with its count. */
  public record Sorted(double[] values, double[] counts) {
    private double total() {
      return Portable.sum(counts, 0, counts.length);
    }

    /** The least number at or below which a share of them lies. */
    public double quantile(double share) {
      // Without the margin, 0.07 of 100 numbers would be a little more than 7.
      double wanted = share * total() * (1 - 1e-14);
      int at = 0;
      for (double upTo = counts[0]; upTo < wanted && at < counts.length - 1; ) {
        upTo += counts[++at];
      }
      return values[at];
    }

    /** It is 0 if all are equal, and otherwise NaN unless their mean is positive. */
    public double gini() {
      return values.length == 1 ? 0 : Inequality.gini(counts, values);
    }

    /**
     * A bar for each number if there are at most so many, and otherwise about so many bars of one
     * width. The outer ones then also hold the 0.5% that lie beyond each end.
     */
    public List<Bar> bars(int most) {
      double total = total();
      if (values.length <= most) {
        return IntStream.range(0, values.length)
            .mapToObj(i -> new Bar(values[i], values[i], counts[i] / total))
            .toList();
      }
      boolean narrow = quantile(0.005) == quantile(0.995);
      double first = quantile(narrow ? 0 : 0.005);
      double span = quantile(narrow ? 1 : 0.995) - first;
      // Bars of whole numbers must each hold as many of them, or the chart would have teeth.
      boolean whole = DoubleStream.of(values).allMatch(value -> value == Math.rint(value));
      double width = whole ? Math.ceil((span + 1) / most) : span / most;
      double[] shares = new double[whole ? (int) Math.min(most, span / width + 1) : most];
      for (int i = 0; i < values.length && shares.length > 0; i++) {
        shares[(int) Portable.clamp((values[i] - first) / width, 0, shares.length - 1)] +=
            counts[i] / total;
      }
      return IntStream.range(0, shares.length)
          .mapToObj(
              i -> new Bar(first + i * width, first + (i + 1) * width - (whole ? 1 : 0), shares[i]))
          .toList();
    }
  }
}
