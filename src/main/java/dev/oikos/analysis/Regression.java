package dev.oikos.analysis;

import org.jspecify.annotations.Nullable;

/** A least-squares line, updated one point at a time by Welford's method. */
public final class Regression {
  private long count;
  private double meanX;
  private double meanY;
  private double xx;
  private double xy;
  private double yy;

  /** The line y = intercept + slope x, and the share of the variance that it explains. */
  public record Line(double intercept, double slope, double r2) {
    public double at(double x) {
      return intercept + slope * x;
    }
  }

  public void add(double x, double y) {
    double dx = x - meanX;
    double dy = y - meanY;
    count++;
    meanX += dx / count;
    meanY += dy / count;
    xx += dx * (x - meanX);
    xy += dx * (y - meanY);
    yy += dy * (y - meanY);
  }

  /** The line, if there are enough points and they are not all at one x. */
  public @Nullable Line line() {
    if (count < 3 || !(xx > 1e-20 * count)) {
      return null;
    }
    return new Line(meanY - xy / xx * meanX, xy / xx, Math.min(1, xy * xy / (xx * yy)));
  }
}
