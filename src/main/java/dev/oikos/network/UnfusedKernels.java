package dev.oikos.network;

import dev.oikos.network.Kernels.View;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernels for a processor without fused multiply-add. They do as {@link MultiplyAdd#inDoubles}
 * does, in vectors of doubles that hold floats.
 */
final class UnfusedKernels extends ScalarKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Matrix.LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /** A double has 29 bits more than a float. */
  private static final int EXTRA_BITS = 29;

  private static final long EXTRA = (1L << EXTRA_BITS) - 1;
  private static final long HALF = 1L << (EXTRA_BITS - 1);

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
    double[] next = new double[n];
    for (int i = 0; i < m; i++) {
      double[] sum = sums[i];
      for (int k = 0; k < depth; k++) {
        if (addUnlessTied(left[i][k], right[k], sum, next)) {
          scale(left[i][k], right[k], next);
          add(next, sum);
        } else {
          double[] spare = sum;
          sum = next;
          next = spare;
        }
      }
      for (int j = 0; j < n; j++) {
        c.data[c.offset + i * c.down + j] = (float) sum[j];
      }
    }
  }

  /** Null if any is so small or so large that its products could leave the floats' normal range. */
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

  private static void scale(double factor, double[] values, double[] into) {
    for (int j = 0; j < into.length; j++) {
      into[j] = factor * values[j];
    }
  }

  /**
   * Rounds twice, which is right unless a sum lies half way between two floats, and returns whether
   * one does.
   */
  private static boolean addUnlessTied(
      double factor, double[] values, double[] sums, double[] into) {
    LongVector ties = LongVector.zero(SPECIES.withLanes(long.class));
    for (int j = 0; j < into.length; j += SPECIES.length()) {
      LongVector raised =
          DoubleVector.fromArray(SPECIES, values, j)
              .mul(factor)
              .add(DoubleVector.fromArray(SPECIES, sums, j))
              .reinterpretAsLongs()
              .add(HALF);
      raised.and(~EXTRA).reinterpretAsDoubles().intoArray(into, j);
      ties = ties.or(raised.and(EXTRA).add(-1));
    }
    return ties.lt(0).anyTrue();
  }

  /** Adds exact products to the sums, with one rounding. */
  private static void add(double[] products, double[] sums) {
    for (int j = 0; j < sums.length; j += SPECIES.length()) {
      DoubleVector product = DoubleVector.fromArray(SPECIES, products, j);
      DoubleVector before = DoubleVector.fromArray(SPECIES, sums, j);
      DoubleVector sum = product.add(before);
      DoubleVector part = sum.sub(product);
      DoubleVector outwards = product.sub(sum.sub(part)).add(before.sub(part)).mul(sum);
      // A tie goes the way of what the sum lost, or to the even float if it lost nothing.
      DoubleVector up =
          sum.reinterpretAsLongs()
              .lanewise(VectorOperators.LSHR, EXTRA_BITS)
              .and(1)
              .reinterpretAsDoubles()
              .blend(Double.MIN_VALUE, outwards.compare(VectorOperators.GT, 0.0))
              .blend(0.0, outwards.lt(0.0));
      sum.reinterpretAsLongs()
          .add(HALF - 1)
          .add(up.reinterpretAsLongs())
          .and(~EXTRA)
          .reinterpretAsDoubles()
          .intoArray(sums, j);
    }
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
    double[] products = new double[x.length];
    Arrays.fill(sums, highestFirst[0]);
    for (int term = 1; term < highestFirst.length; term++) {
      for (int i = 0; i < x.length; i++) {
        products[i] = sums[i] * x[i];
      }
      Arrays.fill(sums, highestFirst[term]);
      add(products, sums);
    }
    return sums;
  }
}
