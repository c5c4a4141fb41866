package dev.oikos.solving.exact;

import dev.oikos.util.numeric.Inequality;

/** Gathers values, each with the share of all households who hold it. */
final class Masses {
  private final double[] shares;
  private final double[] values;
  private int count;

  Masses(int most) {
    shares = new double[most];
    values = new double[most];
  }

  /** Adds some histograms, and the value at each of their points. */
  void add(double weight, double[][] mass, double[][] held) {
    for (int row = 0; row < mass.length; row++) {
      System.arraycopy(held[row], 0, values, count, held[row].length);
      for (double each : mass[row]) {
        shares[count++] = each > 1e-16 ? weight * each : 0;
      }
    }
  }

  Inequality.Concentration concentration() {
    return new Inequality(shares, values).concentration();
  }
}
