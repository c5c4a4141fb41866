package dev.oikos.util.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Measures of a distribution, from its histogram. */
public final class Inequality {
  // The bins that are not empty, in rising order of value.
  private final double[] counts;
  private final double[] values;
  private int bins;
  private double households;
  private double total;

  public Inequality(Histogram histogram) {
    int[] all = histogram.counts();
    counts = new double[all.length];
    values = new double[all.length];
    for (int bin = 0; bin < all.length; bin++) {
      if (all[bin] > 0) {
        counts[bins] = all[bin];
        values[bins] = histogram.value(bin);
        households += all[bin];
        total += all[bin] * values[bins++];
      }
    }
    // Values are multiples of the size of their mean, so they average 1 if that is positive. If it
    // is zero they all lie in the first bin, whose middle is just above zero.
    total = total < households / 2 ? 0 : total;
  }

  /** From values in any order, each held by a share of households. */
  public Inequality(double[] shares, double[] unsorted) {
    // Each key is a value, as a float whose bits are in its order, followed by its place.
    long[] keys = new long[shares.length];
    int held = 0;
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] > 0) {
        int bits = Float.floatToRawIntBits((float) unsorted[i]);
        keys[held++] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | i;
      }
    }
    Arrays.sort(keys, 0, held);
    counts = new double[held];
    values = new double[held];
    for (; bins < held; bins++) {
      counts[bins] = shares[(int) keys[bins]];
      values[bins] = unsorted[(int) keys[bins]];
      households += counts[bins];
      total += counts[bins] * values[bins];
    }
  }

  /** The Gini, and the shares that the richest 1% and 10% and the poorest half hold. */
  public record Concentration(double gini, double top1, double top10, double bottom50) {}

  public Concentration concentration() {
    return new Concentration(gini(), topShare(0.01), topShare(0.1), lorenz(0.5));
  }

  public double gini() {
    return total > 0 ? gini(Arrays.copyOf(counts, bins), values) : Double.NaN;
  }

  /**
   * Returns the Gini coefficient of weighted values, which must be in rising order. It is half the
   * mean absolute difference divided by the mean, and NaN unless the mean is positive.
   */
  public static double gini(double[] weights, double[] values) {
    double households = Portable.sum(weights, 0, weights.length);
    double below = 0;
    double total = 0;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double held = weights[i] * values[i];
      // In the sum of absolute differences, a value is added once for each household below it
      // and subtracted once for each household above it.
      sum += held * (below - (households - below - weights[i]));
      total += held;
      below += weights[i];
    }
    return total > 0 ? sum / (households * total) : Double.NaN;
  }

  /**
   * Returns a point of the Lorenz curve: the share of the total that a given share of the poorest
   * households holds.
   */
  public double lorenz(double poorest) {
    double left = poorest * households;
    double held = 0;
    for (int bin = 0; bin < bins && left > 0; bin++) {
      double taken = left < counts[bin] ? left : counts[bin];
      held += taken * values[bin];
      left -= taken;
    }
    return total > 0 ? held / total : Double.NaN;
  }

  public double topShare(double richest) {
    return 1 - lorenz(1 - richest);
  }

  /** One bar of a chart, and the share of households in it. */
  public record Bar(double from, double to, double share) {}

  /**
   * Equal bars from zero, or from the deepest debt, to the 99.5th percentile. The last one also
   * holds those beyond.
   */
  public List<Bar> bars(double mean, int count) {

    int top = 0;
    for (double below = 0; below < 0.995 * households; top++) {
      below += counts[top];
    }
    double start = Math.min(0, values[0]);
    double width = (Math.max(0, 1.02 * values[top - 1]) - start) / count;
    double[] shares = new double[count];
    for (int bin = 0; bin < bins; bin++) {
      shares[(int) Math.min(count - 1, (values[bin] - start) / width)] += counts[bin] / households;
    }
    double unit = Math.abs(mean);
    return IntStream.range(0, count)
        .mapToObj(
            bar ->
                new Bar(
                    (start + bar * width) * unit, (start + (bar + 1) * width) * unit, shares[bar]))
        .toList();
  }
}
