package dev.oikos.solving.grid;

import dev.oikos.util.numeric.Inequality;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Gathers values, each with the share of all households who hold it. */
public final class Masses {
  private double[] shares = new double[256];
  private double[] values = new double[256];
  private int count;

  /** Adds one value. A share too small to tell from rounding is left out. */
  public void add(double share, double value) {
    if (count == shares.length) {
      shares = Arrays.copyOf(shares, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    if (share > 1e-16) {
      shares[count] = share;
      values[count++] = value;
    }
  }

  /** Adds a histogram, given the value at each of its points. */
  public void add(double weight, double[] mass, double[] held) {
    for (int j = 0; j < mass.length; j++) {
      add(weight * mass[j], held[j]);
    }
  }

  /** The sum of a function of the values, weighted by their shares. */
  public double total(DoubleUnaryOperator function) {
    return IntStream.range(0, count)
        .mapToDouble(i -> shares[i] * function.applyAsDouble(values[i]))
        .sum();
  }

  public Inequality.Concentration concentration() {
    return new Inequality(shares, values).concentration();
  }
}
