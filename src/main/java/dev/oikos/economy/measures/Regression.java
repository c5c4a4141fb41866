package dev.oikos.economy.measures;

import org.jspecify.annotations.Nullable;

/** Least squares of y on x and z, updated one point at a time by Welford's method. */
public final class Regression {
  private long count;
  private double meanX;
  private double meanZ;
  private double meanY;
  private double xx;
  private double xz;
  private double zz;
  private double xy;
  private double zy;
  private double yy;

  /**
   * The fitted plane y = intercept + slope x + technologySlope z, and the share of the variance
   * that it explains. The slope of z is zero if z is constant or collinear with x.
   */
  public record Line(double intercept, double slope, double r2, double technologySlope) {
    public double at(double x, double z) {
      return intercept + slope * x + technologySlope * z;
    }
  }

  public void add(double x, double z, double y) {
    double dx = x - meanX;
    double dz = z - meanZ;
    double dy = y - meanY;
    count++;
    meanX += dx / count;
    meanZ += dz / count;
    meanY += dy / count;
    xx += dx * (x - meanX);
    xz += dx * (z - meanZ);
    zz += dz * (z - meanZ);
    xy += dx * (y - meanY);
    zy += dz * (y - meanY);
    yy += dy * (y - meanY);
  }

  public long count() {
    return count;
  }

  /** The fit, if there are enough points and they are not all at one x. */
  public @Nullable Line line() {
    if (count < 3 || !(xx > 1e-20 * count)) {
      return null;
    }
    double residualZz = zz - xz * xz / xx;
    boolean usesZ = count > 3 && residualZz > 1e-20 * count + 1e-9 * zz;
    double slopeOfZ = usesZ ? (zy - xz * xy / xx) / residualZz : 0;
    double slopeOfX = (xy - slopeOfZ * xz) / xx;
    double r2 = Math.min(1, (slopeOfX * xy + slopeOfZ * zy) / yy);
    return new Line(meanY - slopeOfX * meanX - slopeOfZ * meanZ, slopeOfX, r2, slopeOfZ);
  }

  /** The line of a given slope through the points' mean. */
  public Line withSlope(double slope) {
    return new Line(meanY - slope * meanX, slope, Double.NaN, 0);
  }
}
