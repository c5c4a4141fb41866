package dev.oikos.check.measures;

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
  /**
   * A series with a smaller standard deviation than this counts as constant, since only rounding
   * moves it.
   */
  private static final double LEAST_DEVIATION = 1e-11;

  /**
   * The moments of one series. All three are NaN if its level is not always positive, and the two
   * correlations are NaN if it is constant.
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
        deviation < LEAST_DEVIATION ? 0 : 100 * deviation,
        correlation(series, output),
        correlation(Arrays.copyOfRange(series, 1, count), Arrays.copyOf(series, count - 1)));
  }

  private static double correlation(double[] one, double[] other) {
    boolean bothVary =
        Stream.of(one, other)
            .allMatch(series -> new StandardDeviation().evaluate(series) >= LEAST_DEVIATION);
    return bothVary ? new PearsonsCorrelation().correlation(one, other) : Double.NaN;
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
