package dev.oikos.util.numeric;

/**
 * Proposes where to look next for the root of a falling function. It follows the secant, in steps
 * that may grow until the root is bracketed, and then halves the bracket whenever the secant is
 * slow.
 */
public final class FallingRoot {
  private double low;
  private double high = Double.POSITIVE_INFINITY;
  private double slope;
  private double reach = 0.1;
  private double lastAt = Double.NaN;
  private double lastValue = Double.NaN;

  /**
   * Starts a search.
   *
   * @param low a point below the root, or −∞
   * @param slope a guess of the function's slope
   */
  public FallingRoot(double low, double slope) {
    this.low = low;
    this.slope = slope;
  }

  /** Takes the value at a point, which may be infinite, and returns the point to try next. */
  public double after(double at, double value) {
    low = value > 0 ? at : low;
    high = value > 0 ? high : at;
    double secant = (value - lastValue) / (at - lastAt);
    slope = secant < 0 && Double.isFinite(secant) ? secant : slope;
    boolean slow = Math.abs(value) > 0.7 * Math.abs(lastValue);
    lastAt = at;
    lastValue = value;
    double next = at + Portable.clamp(-value / slope, -reach, reach);
    reach *= 1.5;
    return Double.isFinite(width()) && (slow || !(next > low && next < high))
        ? (low + high) / 2
        : next;
  }

  /** That of the bracket; infinite until there is one. */
  public double width() {
    return high - low;
  }

  /** The lowest point at which the function was found not to be positive. */
  public double high() {
    return high;
  }

  public double slope() {
    return slope;
  }
}
