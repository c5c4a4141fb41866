package dev.oikos.util.numeric;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The standard error of the mean of a series whose values depend on those before them, in bounded
 * memory. An autoregression is fitted by Burg's method, with the order that Akaike's criterion
 * picks, and gives the long-run variance. A few lags can miss a slow movement, so that variance is
 * then scaled by how far the series's slowest waves exceed the fit's. A long series is first
 * averaged in batches.
 */
public final class SerialMean {
  private static final int MOST_BATCHES = 512;
  private static final int MOST_LAGS = 8;
  private static final int LEAST_VALUES = 8;
  private static final int SLOW_WAVES = 10;

  private double[] batches = new double[16];
  private int count;
  private long batchSize = 1;
  private double sum;
  private long summed;

  /** An autoregression's coefficients, from the first lag on, and the variance of its shocks. */
  private record FittedLags(double[] coefficients, double variance) {
    /** With one more lag, which has this partial correlation. */
    FittedLags extended(double partial) {
      int lags = coefficients.length;
      double[] longer = new double[lags + 1];
      Arrays.setAll(
          longer,
          i -> i == lags ? partial : coefficients[i] - partial * coefficients[lags - 1 - i]);
      return new FittedLags(longer, variance * (1 - partial * partial));
    }

    double akaike(int values) {
      return values * Portable.log(variance) + 2 * coefficients.length;
    }

    /** At a frequency of 0 this is the long-run variance. */
    double spectrum(double frequency) {
      double real = 1;
      double imaginary = 0;
      for (int i = 0; i < coefficients.length; i++) {
        real -= coefficients[i] * StrictMath.cos(frequency * (i + 1));
        imaginary += coefficients[i] * StrictMath.sin(frequency * (i + 1));
      }
      return variance / (real * real + imaginary * imaginary);
    }
  }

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
    double[] centred = forward.clone();
    FittedLags fit = new FittedLags(new double[0], total);
    FittedLags best = fit;
    for (int lag = 1; lag <= Math.min(MOST_LAGS, count / LEAST_VALUES); lag++) {
      fit = fit.extended(partialCorrelation(forward, backward, lag));
      best = fit.akaike(count) < best.akaike(count) ? fit : best;
    }
    Mean excess = new Mean();
    for (int wave = 1; wave <= Math.min(SLOW_WAVES, count / 2); wave++) {
      double frequency = Math.PI * wave / count;
      double amplitude = 0;
      for (int t = 0; t < count; t++) {
        amplitude += centred[t] * StrictMath.cos(frequency * (t + 0.5));
      }
      // The slower a wave is, the more it says of the long run.
      excess.add(
          2 * amplitude * amplitude / count / best.spectrum(frequency), SLOW_WAVES + 1 - wave);
    }
    double longRun = best.spectrum(0) * excess.get();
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
