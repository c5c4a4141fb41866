package dev.oikos.learning.neural;

import dev.oikos.learning.neural.Kernels.View;
import java.util.Arrays;

/** The kernels for a JVM without the vector module, and the plain statement of what they do. */
class ScalarKernels implements Kernels {

  @Override
  public void multiply(View a, View b, View c, int m, int n, int depth, boolean adding) {
    // Loops whose arrays share one index are the ones that the JIT compiler can vectorise itself.
    float[] sums = new float[n];
    float[][] rows = new float[depth][];
    for (int k = 0; k < depth; k++) {
      rows[k] = Arrays.copyOfRange(b.data, b.offset + k * b.down, b.offset + k * b.down + n);
    }
    for (int i = 0; i < m; i++) {
      Arrays.fill(sums, 0);
      System.arraycopy(c.data, c.offset + i * c.down, sums, 0, adding ? n : 0);
      for (int k = 0; k < depth; k++) {
        float factor = a.data[a.offset + i * a.down + k * a.across];
        float[] row = rows[k];
        for (int j = 0; j < n; j++) {
          sums[j] = MultiplyAdd.of(factor, row[j], sums[j]);
        }
      }
      System.arraycopy(sums, 0, c.data, c.offset + i * c.down, n);
    }
  }

  @Override
  public void tanh(float[] values, int from, int count, float gain, float shift) {
    for (int i = from; i < from + count; i++) {
      float x = limited(values[i] * gain);
      float s = x * x;
      float p =
          MultiplyAdd.of(
              MultiplyAdd.of(MultiplyAdd.of(MultiplyAdd.of(s, P4, P3), s, P2), s, P1), s, 1);
      float q =
          MultiplyAdd.of(
              MultiplyAdd.of(MultiplyAdd.of(MultiplyAdd.of(s, Q4, Q3), s, Q2), s, Q1), s, 1);
      values[i] = MultiplyAdd.of(x * p / q, gain, shift);
    }
  }

  static float limited(float x) {
    return x > TANH_LIMIT ? TANH_LIMIT : x < -TANH_LIMIT ? -TANH_LIMIT : x;
  }

  @Override
  public void relu(float[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = values[i] < 0 ? 0 : values[i];
    }
  }

  @Override
  public void log(float[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      int bits = Float.floatToRawIntBits(values[i]);
      int exponent = (bits - ROOT_HALF_BITS) >> 23;
      float mantissa = Float.intBitsToFloat(bits - (exponent << 23));
      float s = (mantissa - 1) / (mantissa + 1);
      float z = s * s;
      float series =
          MultiplyAdd.of(MultiplyAdd.of(MultiplyAdd.of(z, 2f / 7, 2f / 5), z, 2f / 3), z, 2);
      values[i] = MultiplyAdd.of((float) exponent, LOG_2, s * series);
    }
  }

  @Override
  public void slope(
      Activation activation, float[] outputs, float[] gradients, int from, int count) {
    for (int i = from; i < from + count; i++) {
      float y = outputs[i];
      gradients[i] =
          switch (activation) {
            case IDENTITY -> gradients[i];
            case TANH -> gradients[i] * (1 - y * y);
            case SIGMOID -> gradients[i] * (y - y * y);
            case RELU -> y <= 0 ? 0 : gradients[i];
          };
    }
  }
}
