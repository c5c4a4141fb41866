package dev.oikos.check.measures;

import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The standard error of the mean of a series whose values depend on those before them, in bounded
 * memory. An autoregression is fitted by Burg's method, with the order that Akaike's criterion
 * picks, and gives the long-run variance. A long series is first averaged in batches.
 */
public final class SerialMean {
  private static final int MOST_BATCHES = 512;
  private static final int MOST_LAGS = 8;
  private static final int LEAST_VALUES = 8;

  private double[] batches = new double[16];
  private int count;
  private long batchSize = 1;
  private double sum;
  private long summed;

  /** Adds the next value, unless it is not a finite number. */
  public void add(double value) {
    if (!Double.isFinite(value)) {
      return;
    }
    sum += value;
    if (++summed < batchSize) {
      return;
    }
    batches = count < batches.length ? batches : Arrays.copyOf(batches, 2 * count);
    batches[count++] = sum / batchSize;
    sum = 0;
    summed = 0;
    if (count == MOST_BATCHES) {
      count /= 2;
      batchSize *= 2;
      for (int i = 0; i < count; i++) {
        batches[i] = (batches[2 * i] + batches[2 * i + 1]) / 2;
      }
    }
  }

  /** NaN if there are too few values to tell. */
  public double standardError() {
    if (count < LEAST_VALUES) {
      return Double.NaN;
    }
    double mean = Portable.sum(batches, 0, count) / count;
    double[] forward = new double[count];
    Arrays.setAll(forward, i -> batches[i] - mean);
    double[] backward = forward.clone();
    double total = DoubleStream.of(forward).map(x -> x * x).reduce(0, Double::sum) / count;
    if (!(total > 1e-26 * mean * mean)) {
      return 0;
    }
    double variance = total;
    // One less the sum of the autoregression's coefficients.
    double reversion = 1;
    double longRun = variance;
    double best = count * Portable.log(variance);
    for (int lag = 1; lag <= Math.min(MOST_LAGS, count / LEAST_VALUES); lag++) {
      double partial = partialCorrelation(forward, backward, lag);
      variance *= 1 - partial * partial;
      reversion *= 1 - partial;
      double criterion = count * Portable.log(variance) + 2 * lag;
      if (criterion < best) {
        best = criterion;
        longRun = variance / (reversion * reversion);
      }
    }
    // A series that never comes back to its mean is no better than one value, and no worse.
    return Math.sqrt(Math.min(longRun / count, 4 * total));
  }

  /** One of Burg's steps. It also brings the errors of prediction both ways to the next order. */
  private double partialCorrelation(double[] forward, double[] backward, int lag) {
    double product = 0;
    double squares = 0;
    for (int t = lag; t < count; t++) {
      product += forward[t] * backward[t - 1];
      squares += forward[t] * forward[t] + backward[t - 1] * backward[t - 1];
    }
    double partial = squares > 0 ? Portable.clamp(2 * product / squares, -0.999999, 0.999999) : 0;
    for (int t = count - 1; t >= lag; t--) {
      double ahead = forward[t];
      forward[t] = ahead - partial * backward[t - 1];
      backward[t] = backward[t - 1] - partial * ahead;
    }
    return partial;
  }
}
