package dev.oikos.util.numeric;

import java.util.stream.DoubleStream;

/** A running weighted mean, which passes over values that are not numbers. */
public final class Mean {
  private double sum;
  private double weight;

  public static double of(DoubleStream values) {
    Mean mean = new Mean();
    values.forEach(mean::add);
    return mean.get();
  }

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
