package dev.oikos.learning.neural;

import dev.oikos.util.numeric.Portable;
import java.util.Arrays;

/**
 * How one value v enters a network: as (v − centre) / spread, or if logarithmic as log((v + offset)
 * / (centre + offset)) / spread. The offset keeps zero in range.
 *
 * @param most for a logarithmic one, any larger value enters as this one does
 */
public record Scaling(
    boolean logarithmic, double offset, double centre, double spread, double most) {
  /** With no most. */
  public Scaling(boolean logarithmic, double offset, double centre, double spread) {
    this(logarithmic, offset, centre, spread, Double.POSITIVE_INFINITY);
  }

  /** This scaling with a most, unless that is NaN. */
  public Scaling upTo(double newMost) {
    return Double.isNaN(newMost) ? this : new Scaling(logarithmic, offset, centre, spread, newMost);
  }

  private static final double LEAST_RATIO = 1e-30;
  private static final double MOST_RATIO = 1e30;

  /** The value as it is. */
  public static final Scaling NONE = linear(0, 1);

  public static Scaling linear(double centre, double spread) {
    return new Scaling(false, 0, centre, spread);
  }

  /** Scales one value for each row into a feature of the matrix. */
  public void scale(double[] values, Matrix into, int feature) {
    for (int panel = 0; panel < into.panels(); panel++) {
      int from = panel * Matrix.PANEL;
      scale(values, from, into.rowsIn(panel), into.data(), into.start(panel, feature));
    }
  }

  private void scale(double[] values, int from, int count, float[] data, int to) {
    if (!logarithmic) {
      double factor = 1 / spread;
      for (int i = 0; i < count; i++) {
        data[to + i] = (float) ((values[from + i] - centre) * factor);
      }
      return;
    }
    double inverse = 1 / (centre + offset);
    double mostRatio = Math.min(MOST_RATIO, (most + offset) * inverse);
    for (int i = 0; i < count; i++) {
      double ratio = (values[from + i] + offset) * inverse;
      data[to + i] = (float) Portable.clamp(ratio, LEAST_RATIO, mostRatio);
    }
    Arrays.fill(data, to + count, to + Matrix.padded(count), 1);
    Kernels.BEST.log(data, to, Matrix.padded(count));
    float factor = (float) (1 / spread);
    for (int i = to; i < to + count; i++) {
      data[i] *= factor;
    }
  }

  /** The inverse of {@link #scale(double)}. */
  public double unscale(double scaled) {
    return logarithmic
        ? (centre + offset) * Portable.exp(scaled * spread) - offset
        : centre + scaled * spread;
  }

  /** Scales one value, in double precision. */
  public double scale(double value) {
    return (logarithmic ? Portable.log((value + offset) / (centre + offset)) : value - centre)
        / spread;
  }

  /** In logs around a centre, with an offset that is a share of it. */
  public static Scaling logarithmic(double centre, double offsetShare, double spread) {
    return new Scaling(true, offsetShare * centre, centre, spread);
  }
}
