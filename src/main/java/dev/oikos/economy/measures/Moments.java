package dev.oikos.economy.measures;

import dev.oikos.util.numeric.SerialMean;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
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

  /**
   * The standard errors of the moments of those series. Near its true value each moment moves with
   * the mean of one term for each period, whose error follows as that of any series does.
   */
  public static Moments standardErrors(List<double[]> logs) {
    List<OfSeries> each = logs.stream().map(series -> errors(series, logs.get(0))).toList();
    return new Moments(each.get(0), each.get(1), each.get(2), each.get(3), each.get(4));
  }

  private static OfSeries errors(double[] series, double[] output) {
    OfSeries own = of(series, output);
    if (!(own.deviationPct > 0)) {
      return own;
    }
    double[] scores = StatUtils.normalize(series);
    SerialMean squares = new SerialMean();
    DoubleStream.of(scores).forEach(score -> squares.add(score * score));
    return new OfSeries(
        own.deviationPct * squares.standardError() / 2,
        errorOfCorrelation(own.correlationWithOutput, scores, StatUtils.normalize(output), 0),
        errorOfCorrelation(own.autocorrelation, scores, scores, 1));
  }

  private static double errorOfCorrelation(
      double correlation, double[] one, double[] other, int lag) {
    SerialMean terms = new SerialMean();
    for (int t = lag; t < one.length; t++) {
      double x = one[t];
      double y = other[t - lag];
      terms.add(x * y - correlation * (x * x + y * y) / 2);
    }
    return terms.standardError();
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
}
