package dev.oikos.learning.neural;

import dev.oikos.learning.neural.Kernels.View;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Computes small blocks (tiles) of a matrix product. A method's name gives its tile's size, in rows
 * × vectors. Each keeps its sums in registers, which is why the code is unrolled by hand: the JVM
 * would allocate vectors on the heap if they were held in arrays, or passed to a helper method that
 * the JIT compiler did not inline.
 *
 * <p>A tile reads its initial sums from index {@code first} of {@code start}, and writes its
 * results to c with their top left corner at (i, j).
 */
final class Tiles {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > Matrix.LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int WIDTH = SPECIES.length();

  private Tiles() {}

  static void tile4x4(View a, View b, View c, View start, int first, int i, int j, int depth) {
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

  /** Twelve sums, three factors and one loaded vector fill 16 registers. */
  static void tile3x4(View a, View b, View c, View start, int first, int i, int j, int depth) {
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
    float[] left = a.data;
    float[] right = b.data;
    int down = a.down;
    int across = a.across;
    int step = b.down;
    int at = a.offset + i * down;
    int from = b.offset + j;
    for (int k = 0; k < depth; k++, at += across, from += step) {
      FloatVector x0 = FloatVector.broadcast(SPECIES, left[at]);
      FloatVector x1 = FloatVector.broadcast(SPECIES, left[at + down]);
      FloatVector x2 = FloatVector.broadcast(SPECIES, left[at + 2 * down]);
      FloatVector y = FloatVector.fromArray(SPECIES, right, from);
      c00 = x0.fma(y, c00);
      c10 = x1.fma(y, c10);
      c20 = x2.fma(y, c20);
      y = FloatVector.fromArray(SPECIES, right, from + WIDTH);
      c01 = x0.fma(y, c01);
      c11 = x1.fma(y, c11);
      c21 = x2.fma(y, c21);
      y = FloatVector.fromArray(SPECIES, right, from + 2 * WIDTH);
      c02 = x0.fma(y, c02);
      c12 = x1.fma(y, c12);
      c22 = x2.fma(y, c22);
      y = FloatVector.fromArray(SPECIES, right, from + 3 * WIDTH);
      c03 = x0.fma(y, c03);
      c13 = x1.fma(y, c13);
      c23 = x2.fma(y, c23);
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
  }

  /**
   * The tile's second vector starts {@code second} elements after its first. For a tile that is
   * only one vector wide, pass 0, and the same vector is computed twice.
   */
  static void tile4x2(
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

  static void tile1x2(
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
}
