package dev.oikos.output.charts;

import dev.oikos.output.charts.RowKeeper.Bin;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The points of one line, scatter or set of bars, in ascending order of x.
 *
 * <p>Where points are the means of several periods, {@code least} and {@code most} hold the
 * extremes of those periods, which the page draws as a band. Otherwise they are empty.
 */
public record Series(
    String name, Style style, double[] x, double[] y, double[] least, double[] most) {
  private static final double[] NO_BAND = {};

  /** How a series is drawn. */
  public enum Style {
    LINE,
    /** A line with a dot at each point. */
    MARKED,
    DASHED,
    /** The exact values of the series before it, dashed. */
    EXACT,
    POINTS,
    BARS
  }

  /** Makes a point of each item whose y is finite. */
  public static <T> Series of(
      String name, Style style, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    List<T> sorted =
        items.stream()
            .filter(item -> Double.isFinite(y.applyAsDouble(item)))
            .sorted(Comparator.comparingDouble(x))
            .toList();
    return new Series(name, style, rounded(sorted, x), rounded(sorted, y), NO_BAND, NO_BAND);
  }

  /** Makes a line of one column over time, with a band if any of its periods were averaged. */
  public static Series overTime(String name, RowKeeper kept, String column) {
    List<Bin> bins =
        kept.bins().stream().filter(bin -> Double.isFinite(bin.mean().get(column))).toList();
    boolean averaged = bins.stream().anyMatch(bin -> bin.count() > 1);
    return new Series(
        name,
        Style.LINE,
        bins.stream().mapToDouble(bin -> Math.rint(2 * bin.mean().time()) / 2).toArray(),
        rounded(bins, bin -> bin.mean().get(column)),
        averaged ? rounded(bins, bin -> bin.least().get(column)) : NO_BAND,
        averaged ? rounded(bins, bin -> bin.most().get(column)) : NO_BAND);
  }

  /** Returns these points as the exact values of another series of the same name. */
  public Series asExact() {
    return new Series(name + ", exact", Style.EXACT, x, y, NO_BAND, NO_BAND);
  }

  /** Whether it is a line that never moves. */
  public boolean isFlat() {
    return style == Style.LINE && Arrays.stream(y).distinct().count() == 1;
  }

  /** Returns the points from a value of x onwards, without any band. */
  public Series since(double from) {
    int first = (int) Arrays.stream(x).filter(each -> each < from).count();
    double[] laterX = Arrays.copyOfRange(x, first, x.length);
    double[] laterY = Arrays.copyOfRange(y, first, y.length);
    return new Series(name, style, laterX, laterY, NO_BAND, NO_BAND);
  }

  /** Rounds fractions to six digits, which is more than a screen shows and keeps the page small. */
  private static <T> double[] rounded(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).map(v -> v == Math.rint(v) ? v : rounded(v)).toArray();
  }

  private static double rounded(double value) {
    double places = 5 - Math.floor(StrictMath.log10(Math.abs(value)));
    double unit = StrictMath.pow(10, Portable.clamp(places, 0, 300));
    return Math.rint(value * unit) / unit;
  }
}
