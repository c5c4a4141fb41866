package dev.oikos.learning.neural;

/**
 * Evaluates a dense network and its gradients. It holds working space only: weights are passed in,
 * so that many networks can share one array. It serves one thread at a time, and the matrices that
 * it returns are overwritten by its next use.
 */
public interface Network {

  /** Begins a batch, and returns the matrix to fill. */
  Matrix inputs(int rows);

  Matrix forward(float[] weights);

  /** The matrix to fill, after {@link #forward}, with the loss's gradient for each output. */
  Matrix outputGradient();

  /** Writes the loss's gradient for each weight, summed over the rows. */
  void backward(float[] weights, float[] gradient);

  /**
   * Returns the loss's gradient with respect to each input. Call it instead of {@link #backward}.
   */
  Matrix backwardToInputs(float[] weights);
}
