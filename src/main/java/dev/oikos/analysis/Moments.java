package dev.oikos.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** The business cycle's moments, of the aggregates' logs. */
public record Moments(
    OfSeries output, OfSeries consumption, OfSeries investment, OfSeries labour, OfSeries capital) {
  /** A series that moves less than this is constant but for rounding. */
  private static final double STILL = 1e-11;

  /**
   * All are NaN for a series that is not always positive, and the correlations for a constant one.
   */
  public record OfSeries(
      double deviationPct, double correlationWithOutput, double autocorrelation) {}

  /** Takes the five series of logs, in the order of the components. */
  public static Moments of(List<double[]> logs) {
    List<OfSeries> each = logs.stream().map(series -> of(series, logs.get(0))).toList();
    return new Moments(each.get(0), each.get(1), each.get(2), each.get(3), each.get(4));
  }

  private static OfSeries of(double[] series, double[] output) {
    int count = series.length;
    if (count < 3) {
      return new OfSeries(Double.NaN, Double.NaN, Double.NaN);
    }
    double deviation = new StandardDeviation().evaluate(series);
    return new OfSeries(
        deviation < STILL ? 0 : 100 * deviation,
        correlation(series, output),
        correlation(Arrays.copyOfRange(series, 1, count), Arrays.copyOf(series, count - 1)));
  }

  private static double correlation(double[] one, double[] other) {
    boolean move =
        Stream.of(one, other).allMatch(series -> new StandardDeviation().evaluate(series) >= STILL);
    return move ? new PearsonsCorrelation().correlation(one, other) : Double.NaN;
  }

  /** By name, in the order of a paper's table. */
  public Map<String, OfSeries> named() {
    Map<String, OfSeries> named = new LinkedHashMap<>();
    named.put("Output", output);
    named.put("Consumption", consumption);
    named.put("Investment", investment);
    named.put("Labour", labour);
    named.put("Capital", capital);
    return named;
  }
}
