package dev.oikos.learning.neural;

/**
 * The inner loops. Every implementation does the same operations in the same order for each element
 * of the result, so all give the same bits. Counts along a vector are multiples of {@link
 * Matrix#LANES}.
 */
interface Kernels {
  Kernels BEST = best();

  /** Beyond this, tanh is 1 to a float's precision. */
  float TANH_LIMIT = 7.9f;

  // tanh x = x (1 + P1 x² + ... + P4 x⁸) / (1 + Q1 x² + ... + Q4 x⁸): a minimax fit, within 1e-8.
  float P1 = 0.13452859f;
  float P2 = 0.003581643f;
  float P3 = 2.206694e-05f;
  float P4 = 1.5489631e-08f;
  float Q1 = 0.4678619f;
  float Q2 = 0.026202338f;
  float Q3 = 0.0003427984f;
  float Q4 = 8.623718e-07f;

  float LOG_2 = 0.6931472f;
  int ROOT_HALF_BITS = 0x3F3504F3;

  /**
   * A matrix within an array. Element (i, j) is at {@code offset + i × down + j × across}.
   *
   * <p>It is mutable so that a product allocates nothing.
   */
  final class View {
    float[] data = new float[0];
    int offset;
    int down;
    int across;

    View of(float[] newData, int newOffset, int newDown, int newAcross) {
      data = newData;
      offset = newOffset;
      down = newDown;
      across = newAcross;
      return this;
    }

    /** One panel, with a row for each feature. */
    View of(Matrix matrix, int panel) {
      return of(matrix.data(), matrix.start(panel, 0), Matrix.PANEL, 1);
    }
  }

  private static Kernels best() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector");
      return MultiplyAdd.FUSED ? VectorKernels.create() : UnfusedKernels.create();
    } catch (ClassNotFoundException e) {
      return new ScalarKernels();
    }
  }

  /**
   * Sets c = a b, or c = c + a b if adding, where a is m × depth and b is depth × n. The elements
   * of each row of b and of c must be adjacent in memory.
   */
  void multiply(View a, View b, View c, int m, int n, int depth, boolean adding);

  /** Replaces x with gain × tanh(gain × x) + shift: tanh with (1, 0), the logistic with (½, ½). */
  void tanh(float[] values, int from, int count, float gain, float shift);

  void relu(float[] values, int from, int count);

  /** The natural logarithm of positive, normal floats. */
  void log(float[] values, int from, int count);

  /** Multiplies each gradient by the activation's slope, given the activation's output. */
  void slope(Activation activation, float[] outputs, float[] gradients, int from, int count);
}
