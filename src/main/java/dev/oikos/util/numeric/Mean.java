package dev.oikos.util.numeric;

/** A running weighted mean, which passes over values that are not numbers. */
public final class Mean {
  private double sum;
  private double weight;

  public void add(double value) {
    add(value, 1);
  }

  public void add(double value, double itsWeight) {
    if (!Double.isNaN(value)) {
      sum += value * itsWeight;
      weight += itsWeight;
    }
  }

  /** NaN if nothing was added. */
  public double get() {
    return sum / weight;
  }
}
