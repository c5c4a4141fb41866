package dev.oikos.learning.neural;

import dev.oikos.learning.neural.Kernels.View;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> SPECIES = Tiles.SPECIES;
  private static final int WIDTH = SPECIES.length();

  /** AVX-512 and ARM have the 32 registers that a 4 × 4 tile needs, and AVX2 has 16. */
  private static final boolean LARGE_TILES =
      WIDTH == 16 || System.getProperty("os.arch").equals("aarch64");

  /**
   * 1.5 × 2²³. Adding a small integer to this float's bits, and then subtracting the float,
   * converts the integer to a float.
   */
  private static final float CONVERTER = 0x1.8p23f;

  /**
   * A product with a longer inner dimension is split into parts that fit the first-level cache.
   * Each part adds to the sums of the one before, so the order of additions is unchanged.
   */
  private static final int MOST_DEPTH = 66;

  private static final View ZEROS = new View().of(new float[4 * WIDTH], 0, 0, 1);

  private VectorKernels() {}

  /** Returns the interface, so that a JVM without the vector module never loads this class. */
  static Kernels create() {
    return new VectorKernels();
  }

  @Override
  public void multiply(View a, View b, View c, int m, int n, int depth, boolean adding) {
    int parts = (depth + MOST_DEPTH - 1) / MOST_DEPTH;
    for (int part = 0; part < parts; part++) {
      int count = depth * (part + 1) / parts - depth * part / parts;
      multiplyPart(a, b, c, m, n, count, adding || part > 0);
      a.offset += count * a.across;
      b.offset += count * b.down;
    }
    a.offset -= depth * a.across;
    b.offset -= depth * b.down;
  }

  private static void multiplyPart(
      View a, View b, View c, int m, int n, int depth, boolean adding) {
    for (int j = 0; j < n; ) {
      int left = (n - j) / WIDTH;
      int vectors = left >= 4 ? 4 : Math.min(left, 2);
      int second = vectors == 1 ? 0 : WIDTH;
      // When not adding, a tile loads its initial sums from an array of zeros. A branch inside the
      // tile would make the JIT compiler allocate its vectors on the heap.
      View start = adding ? c : ZEROS;
      int across = adding ? 1 : 0;
      int origin = start.offset + j * across;
      int i = 0;
      if (vectors == 4 && LARGE_TILES) {
        for (; i + 4 <= m; i += 4) {
          Tiles.tile4x4(a, b, c, start, origin + i * start.down, i, j, depth);
        }
      } else if (vectors == 4) {
        // Where possible, stop when the remaining rows are a multiple of four, which the four-row
        // tiles below handle without single rows.
        for (int end = m < 6 ? m : m - 4 * (m % 3); i + 3 <= end; i += 3) {
          Tiles.tile3x4(a, b, c, start, origin + i * start.down, i, j, depth);
        }
      }
      for (int rows; i < m; i += rows) {
        rows = i + 4 <= m ? 4 : 1;
        for (int v = 0; v < vectors * WIDTH; v += 2 * WIDTH) {
          int first = origin + i * start.down + v * across;
          if (rows == 4) {
            Tiles.tile4x2(a, b, c, start, first, i, j + v, depth, second);
          } else {
            Tiles.tile1x2(a, b, c, start, first, i, j + v, depth, second);
          }
        }
      }
      j += vectors * WIDTH;
    }
  }

  @Override
  public void tanh(float[] values, int from, int count, float gain, float shift) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector most = FloatVector.broadcast(SPECIES, TANH_LIMIT);
    FloatVector least = FloatVector.broadcast(SPECIES, -TANH_LIMIT);
    FloatVector gains = FloatVector.broadcast(SPECIES, gain);
    FloatVector shifts = FloatVector.broadcast(SPECIES, shift);
    FloatVector p1 = FloatVector.broadcast(SPECIES, P1), p2 = FloatVector.broadcast(SPECIES, P2);
    FloatVector p3 = FloatVector.broadcast(SPECIES, P3), p4 = FloatVector.broadcast(SPECIES, P4);
    FloatVector q1 = FloatVector.broadcast(SPECIES, Q1), q2 = FloatVector.broadcast(SPECIES, Q2);
    FloatVector q3 = FloatVector.broadcast(SPECIES, Q3), q4 = FloatVector.broadcast(SPECIES, Q4);
    for (int i = from; i < from + count; i += WIDTH) {
      FloatVector x = FloatVector.fromArray(SPECIES, values, i).mul(gains);
      // Clamp with blends, because min and max take several more instructions to handle signed
      // zeros.
      x = x.blend(most, most.lt(x)).blend(least, x.lt(least));
      FloatVector s = x.mul(x);
      FloatVector p = s.fma(p4, p3).fma(s, p2).fma(s, p1).fma(s, one);
      FloatVector q = s.fma(q4, q3).fma(s, q2).fma(s, q1).fma(s, one);
      x.mul(p).div(q).fma(gains, shifts).intoArray(values, i);
    }
  }

  @Override
  public void relu(float[] values, int from, int count) {
    FloatVector zero = FloatVector.zero(SPECIES);
    for (int i = from; i < from + count; i += WIDTH) {
      FloatVector x = FloatVector.fromArray(SPECIES, values, i);
      x.blend(zero, x.lt(zero)).intoArray(values, i);
    }
  }

  @Override
  public void log(float[] values, int from, int count) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector converter = FloatVector.broadcast(SPECIES, CONVERTER);
    FloatVector log2 = FloatVector.broadcast(SPECIES, LOG_2);
    FloatVector c0 = FloatVector.broadcast(SPECIES, 2f),
        c1 = FloatVector.broadcast(SPECIES, 2f / 3);
    FloatVector c2 = FloatVector.broadcast(SPECIES, 2f / 5),
        c3 = FloatVector.broadcast(SPECIES, 2f / 7);
    for (int i = from; i < from + count; i += WIDTH) {
      IntVector bits = FloatVector.fromArray(SPECIES, values, i).reinterpretAsInts();
      IntVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
      FloatVector mantissa =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
      FloatVector octaves =
          exponent.add(converter.reinterpretAsInts()).reinterpretAsFloats().sub(converter);
      FloatVector s = mantissa.sub(one).div(mantissa.add(one));
      FloatVector z = s.mul(s);
      FloatVector series = z.fma(c3, c2).fma(z, c1).fma(z, c0);
      octaves.fma(log2, s.mul(series)).intoArray(values, i);
    }
  }

  @Override
  public void slope(
      Activation activation, float[] outputs, float[] gradients, int from, int count) {
    if (activation == Activation.RELU) {
      reluSlope(outputs, gradients, from, count);
    } else if (activation == Activation.TANH) {
      tanhSlope(outputs, gradients, from, count);
    } else if (activation == Activation.SIGMOID) {
      for (int i = from; i < from + count; i++) {
        gradients[i] *= outputs[i] - outputs[i] * outputs[i];
      }
    }
  }

  private static void tanhSlope(float[] outputs, float[] gradients, int from, int count) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    for (int i = from; i < from + count; i += WIDTH) {
      FloatVector y = FloatVector.fromArray(SPECIES, outputs, i);
      FloatVector.fromArray(SPECIES, gradients, i).mul(one.sub(y.mul(y))).intoArray(gradients, i);
    }
  }

  private static void reluSlope(float[] outputs, float[] gradients, int from, int count) {
    FloatVector zero = FloatVector.zero(SPECIES);
    for (int i = from; i < from + count; i += WIDTH) {
      FloatVector y = FloatVector.fromArray(SPECIES, outputs, i);
      FloatVector.fromArray(SPECIES, gradients, i)
          .blend(zero, y.compare(VectorOperators.LE, zero))
          .intoArray(gradients, i);
    }
  }
}
