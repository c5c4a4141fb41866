package dev.oikos.learning.neural;

import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Orthogonal;
import java.util.Arrays;

/** Initial weights, drawn from a random key, and so the same on both engines. */
public final class InitialWeights {
  private InitialWeights() {}

  /** PyTorch's default: weights and biases uniform within ±1/√fan-in. */
  public static float[] uniform(Shape shape, long key, double lastLayerGain) {
    float[] weights = new float[shape.weightCount()];
    for (int layer = 0; layer < shape.depth(); layer++) {
      double gain = layer == shape.depth() - 1 ? lastLayerGain : 1;
      double bound = gain / Math.sqrt(shape.inputsOf(layer));
      int end = shape.offset(layer + 1);
      for (int i = shape.offset(layer); i < end; i++) {
        weights[i] = (float) (bound * (2 * Draws.uniform(key, i) - 1));
      }
    }
    return weights;
  }

  /** Orthogonal weights with gain √2 in the hidden layers, and no biases. */
  public static float[] orthogonal(Shape shape, long key, double lastLayerGain) {
    float[] weights = new float[shape.weightCount()];
    for (int layer = 0; layer < shape.depth(); layer++) {
      int inputs = shape.inputsOf(layer);
      int outputs = shape.outputsOf(layer);
      int offset = shape.offset(layer);
      double gain = layer == shape.depth() - 1 ? lastLayerGain : Math.sqrt(2);
      double[][] basis = new double[Math.min(inputs, outputs)][Math.max(inputs, outputs)];
      for (int v = 0; v < basis.length; v++) {
        long stream = Draws.bits(Draws.bits(key, layer), v);
        Arrays.setAll(basis[v], i -> Draws.normal(stream, i));
      }
      Orthogonal.make(basis);
      for (int i = 0; i < inputs; i++) {
        for (int j = 0; j < outputs; j++) {
          double weight = inputs <= outputs ? basis[i][j] : basis[j][i];
          weights[offset + i * outputs + j] = (float) (gain * weight);
        }
      }
    }
    return weights;
  }
}
