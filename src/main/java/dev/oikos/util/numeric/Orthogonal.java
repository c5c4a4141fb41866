package dev.oikos.util.numeric;

/** The modified Gram-Schmidt process. */
public final class Orthogonal {
  private Orthogonal() {}

  /** Makes independent vectors orthonormal, in their order. */
  public static void make(double[][] vectors) {
    for (int v = 0; v < vectors.length; v++) {
      double[] unit = vectors[v];
      double scale = 1 / Math.sqrt(dot(unit, unit));
      for (int i = 0; i < unit.length; i++) {
        unit[i] *= scale;
      }
      for (int later = v + 1; later < vectors.length; later++) {
        subtract(vectors[later], dot(vectors[later], unit), unit);
      }
    }
  }

  private static void subtract(double[] from, double factor, double[] vector) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= factor * vector[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
