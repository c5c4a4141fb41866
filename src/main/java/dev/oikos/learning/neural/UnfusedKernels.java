package dev.oikos.learning.neural;

import dev.oikos.learning.neural.Kernels.View;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernels for a processor without fused multiply-add. They widen floats to doubles, in which
 * the product of two floats is exact, and round each sum back to a float's precision.
 */
final class UnfusedKernels extends ScalarKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Matrix.LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  // With these, Veltkamp's splitting rounds a double to a float's 24 bits, and to 25.
  private static final double TO_FLOAT = 0x1p29 + 1;
  private static final double TO_HALVES = 0x1p28 + 1;

  private UnfusedKernels() {}

  /** Returns the interface, so that a JVM without the vector module never loads this class. */
  static Kernels create() {
    return new UnfusedKernels();
  }

  @Override
  public void multiply(View a, View b, View c, int m, int n, int depth, boolean adding) {
    double[][] left = widened(a, m, depth);
    double[][] right = widened(b, depth, n);
    double[][] sums = adding ? widened(c, m, n) : new double[m][n];
    if (left == null || right == null || sums == null) {
      super.multiply(a, b, c, m, n, depth, adding);
      return;
    }
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    for (int i = 0; i < m; i++) {
      double[] sum = sums[i];
      for (int k = 0; k < depth; k++) {
        add(left[i][k], right[k], ones, sum);
      }
      for (int j = 0; j < n; j++) {
        c.data[c.offset + i * c.down + j] = (float) sum[j];
      }
    }
  }

  /**
   * Copies a matrix into doubles. Returns null if any value is so small or so large that its
   * products could leave the normal range of floats.
   */
  private static double @Nullable [][] widened(View view, int rows, int columns) {
    double[][] values = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        float value = view.data[view.offset + i * view.down + j * view.across];
        float size = Math.abs(value);
        if (!(size <= 0x1p50f) || (size < 0x1p-50f && size > 0)) {
          return null;
        }
        values[i][j] = value;
      }
    }
    return values;
  }

  /**
   * Adds factor × x × y to the sums, where either the factor or y is one. Rounding to a double and
   * then to a float equals a single rounding, unless the double lies exactly half way between two
   * floats. A vector with such a tie is redone by {@link MultiplyAdd#inDoubles}.
   */
  private static void add(double factor, double[] x, double[] y, double[] sums) {
    for (int j = addUntilTied(factor, x, y, sums, 0);
        j < sums.length;
        j = addUntilTied(factor, x, y, sums, j)) {
      for (int end = j + SPECIES.length(); j < end; j++) {
        sums[j] = MultiplyAdd.inDoubles((float) (factor * y[j]), (float) x[j], (float) sums[j]);
      }
    }
  }

  private static int addUntilTied(double factor, double[] x, double[] y, double[] sums, int from) {
    DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
    DoubleVector toFloat = DoubleVector.broadcast(SPECIES, TO_FLOAT);
    DoubleVector toHalves = DoubleVector.broadcast(SPECIES, TO_HALVES);
    for (int j = from; j < sums.length; j += SPECIES.length()) {
      DoubleVector sum =
          DoubleVector.fromArray(SPECIES, x, j)
              .mul(factors)
              .mul(DoubleVector.fromArray(SPECIES, y, j))
              .add(DoubleVector.fromArray(SPECIES, sums, j));
      DoubleVector wide = sum.mul(toFloat);
      DoubleVector rounded = wide.sub(wide.sub(sum));
      wide = sum.mul(toHalves);
      if (wide.sub(wide.sub(sum)).eq(sum).and(rounded.compare(VectorOperators.NE, sum)).anyTrue()) {
        return j;
      }
      rounded.intoArray(sums, j);
    }
    return sums.length;
  }

  @Override
  public void tanh(float[] values, int from, int count, float gain, float shift) {
    double[] squares = new double[count];
    for (int i = 0; i < count; i++) {
      float x = limited(values[from + i] * gain);
      values[from + i] = x;
      squares[i] = x * x;
    }
    double[] p = polynomial(squares, P4, P3, P2, P1, 1);
    double[] q = polynomial(squares, Q4, Q3, Q2, Q1, 1);
    for (int i = 0; i < count; i++) {
      // The gain is a power of two, so its product needs no rounding.
      values[from + i] = values[from + i] * (float) p[i] / (float) q[i] * gain + shift;
    }
  }

  private static double[] polynomial(double[] x, float... highestFirst) {
    double[] sums = new double[x.length];
    double[] next = new double[x.length];
    Arrays.fill(sums, highestFirst[0]);
    for (int term = 1; term < highestFirst.length; term++) {
      Arrays.fill(next, highestFirst[term]);
      add(1, x, sums, next);
      double[] spare = sums;
      sums = next;
      next = spare;
    }
    return sums;
  }
}
