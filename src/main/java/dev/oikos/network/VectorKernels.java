package dev.oikos.network;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each tile of a product keeps its sums in registers, so the tiles
 * are written out in full: vectors held in arrays would go to the heap. So would vectors passed to
 * a helper of ours, whenever the JIT compiler chose not to inline it.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > Matrix.LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  /** Only AVX-512 has the 32 registers of the width that a 4 × 4 tile needs. */
  private static final boolean LARGE_TILES = WIDTH == 16;

  /** 1.5 × 2²³, to whose bits a small whole number can be added to convert it. */
  private static final float CONVERTER = 0x1.8p23f;

  /**
   * A deeper product is done in parts, each going on from the last, that fit the first-level cache.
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
      int vectors = LARGE_TILES && left >= 4 ? 4 : Math.min(left, 2);
      int i = 0;
      for (; i + 4 <= m; i += 4) {
        // A tile starts from zeros in memory, not from a branch, which would put its sums on the
        // heap.
        View start = adding ? c : ZEROS;
        int first = adding ? c.offset + i * c.down + j : 0;
        if (vectors == 4) {
          tile4x4(a, b, c, start, first, i, j, depth);
        } else {
          tile4x2(a, b, c, start, first, i, j, depth, (vectors - 1) * WIDTH);
        }
      }
      for (; i < m; i++) {
        for (int v = j; v < j + vectors * WIDTH; v += 2 * WIDTH) {
          int first = adding ? c.offset + i * c.down + v : 0;
          tile1x2(a, b, c, adding ? c : ZEROS, first, i, v, depth, vectors == 1 ? 0 : WIDTH);
        }
      }
      j += vectors * WIDTH;
    }
  }

  private static void tile4x4(
      View a, View b, View c, View start, int first, int i, int j, int depth) {
    FloatVector c00 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c01 = FloatVector.fromArray(SPECIES, start.data, first + WIDTH);
    FloatVector c02 = FloatVector.fromArray(SPECIES, start.data, first + 2 * WIDTH);
    FloatVector c03 = FloatVector.fromArray(SPECIES, start.data, first + 3 * WIDTH);
    first += start.down;
    FloatVector c10 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c11 = FloatVector.fromArray(SPECIES, start.data, first + WIDTH);
    FloatVector c12 = FloatVector.fromArray(SPECIES, start.data, first + 2 * WIDTH);
    FloatVector c13 = FloatVector.fromArray(SPECIES, start.data, first + 3 * WIDTH);
    first += start.down;
    FloatVector c20 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c21 = FloatVector.fromArray(SPECIES, start.data, first + WIDTH);
    FloatVector c22 = FloatVector.fromArray(SPECIES, start.data, first + 2 * WIDTH);
    FloatVector c23 = FloatVector.fromArray(SPECIES, start.data, first + 3 * WIDTH);
    first += start.down;
    FloatVector c30 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c31 = FloatVector.fromArray(SPECIES, start.data, first + WIDTH);
    FloatVector c32 = FloatVector.fromArray(SPECIES, start.data, first + 2 * WIDTH);
    FloatVector c33 = FloatVector.fromArray(SPECIES, start.data, first + 3 * WIDTH);
    float[] left = a.data;
    float[] right = b.data;
    int down = a.down;
    int across = a.across;
    int step = b.down;
    int at = a.offset + i * down;
    int from = b.offset + j;
    for (int k = 0; k < depth; k++, at += across, from += step) {
      FloatVector b0 = FloatVector.fromArray(SPECIES, right, from);
      FloatVector b1 = FloatVector.fromArray(SPECIES, right, from + WIDTH);
      FloatVector b2 = FloatVector.fromArray(SPECIES, right, from + 2 * WIDTH);
      FloatVector b3 = FloatVector.fromArray(SPECIES, right, from + 3 * WIDTH);
      FloatVector x = FloatVector.broadcast(SPECIES, left[at]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      c03 = x.fma(b3, c03);
      x = FloatVector.broadcast(SPECIES, left[at + down]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = x.fma(b2, c12);
      c13 = x.fma(b3, c13);
      x = FloatVector.broadcast(SPECIES, left[at + 2 * down]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = x.fma(b2, c22);
      c23 = x.fma(b3, c23);
      x = FloatVector.broadcast(SPECIES, left[at + 3 * down]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = x.fma(b2, c32);
      c33 = x.fma(b3, c33);
    }
    float[] result = c.data;
    int to = c.offset + i * c.down + j;
    c00.intoArray(result, to);
    c01.intoArray(result, to + WIDTH);
    c02.intoArray(result, to + 2 * WIDTH);
    c03.intoArray(result, to + 3 * WIDTH);
    to += c.down;
    c10.intoArray(result, to);
    c11.intoArray(result, to + WIDTH);
    c12.intoArray(result, to + 2 * WIDTH);
    c13.intoArray(result, to + 3 * WIDTH);
    to += c.down;
    c20.intoArray(result, to);
    c21.intoArray(result, to + WIDTH);
    c22.intoArray(result, to + 2 * WIDTH);
    c23.intoArray(result, to + 3 * WIDTH);
    to += c.down;
    c30.intoArray(result, to);
    c31.intoArray(result, to + WIDTH);
    c32.intoArray(result, to + 2 * WIDTH);
    c33.intoArray(result, to + 3 * WIDTH);
  }

  /** The second vector lies {@code second} after the first; at 0 one vector is done twice. */
  private static void tile4x2(
      View a, View b, View c, View start, int first, int i, int j, int depth, int second) {
    FloatVector c00 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c01 = FloatVector.fromArray(SPECIES, start.data, first + second);
    first += start.down;
    FloatVector c10 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c11 = FloatVector.fromArray(SPECIES, start.data, first + second);
    first += start.down;
    FloatVector c20 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c21 = FloatVector.fromArray(SPECIES, start.data, first + second);
    first += start.down;
    FloatVector c30 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c31 = FloatVector.fromArray(SPECIES, start.data, first + second);
    int at = a.offset + i * a.down;
    int from = b.offset + j;
    for (int k = 0; k < depth; k++, at += a.across, from += b.down) {
      FloatVector b0 = FloatVector.fromArray(SPECIES, b.data, from);
      FloatVector b1 = FloatVector.fromArray(SPECIES, b.data, from + second);
      FloatVector x = FloatVector.broadcast(SPECIES, a.data[at]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(SPECIES, a.data[at + a.down]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(SPECIES, a.data[at + 2 * a.down]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(SPECIES, a.data[at + 3 * a.down]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    int to = c.offset + i * c.down + j;
    c00.intoArray(c.data, to);
    c01.intoArray(c.data, to + second);
    c10.intoArray(c.data, to + c.down);
    c11.intoArray(c.data, to + c.down + second);
    c20.intoArray(c.data, to + 2 * c.down);
    c21.intoArray(c.data, to + 2 * c.down + second);
    c30.intoArray(c.data, to + 3 * c.down);
    c31.intoArray(c.data, to + 3 * c.down + second);
  }

  private static void tile1x2(
      View a, View b, View c, View start, int first, int i, int j, int depth, int second) {
    FloatVector c0 = FloatVector.fromArray(SPECIES, start.data, first);
    FloatVector c1 = FloatVector.fromArray(SPECIES, start.data, first + second);
    int at = a.offset + i * a.down;
    int from = b.offset + j;
    for (int k = 0; k < depth; k++, at += a.across, from += b.down) {
      FloatVector x = FloatVector.broadcast(SPECIES, a.data[at]);
      c0 = x.fma(FloatVector.fromArray(SPECIES, b.data, from), c0);
      c1 = x.fma(FloatVector.fromArray(SPECIES, b.data, from + second), c1);
    }
    c0.intoArray(c.data, c.offset + i * c.down + j);
    c1.intoArray(c.data, c.offset + i * c.down + j + second);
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
      // Not min and max, whose care for signed zeros costs several instructions.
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
      // The JIT compiler vectorises this loop by itself.
      for (int i = from; i < from + count; i++) {
        gradients[i] *= 1 - outputs[i] * outputs[i];
      }
    } else if (activation == Activation.SIGMOID) {
      for (int i = from; i < from + count; i++) {
        gradients[i] *= outputs[i] - outputs[i] * outputs[i];
      }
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
