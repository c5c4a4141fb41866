package dev.oikos.learning.neural;

/** DL4J keeps each layer's weights output by output, where we keep them input by input. */
final class Dl4jOrder {
  private Dl4jOrder() {}

  /** DL4J's order from ours. */
  static float[] from(Shape shape, float[] ours) {
    return transposed(shape, ours, false);
  }

  /** Our order from DL4J's. */
  static float[] to(Shape shape, float[] theirs) {
    return transposed(shape, theirs, true);
  }

  private static float[] transposed(Shape shape, float[] weights, boolean byOutput) {
    float[] result = weights.clone();
    for (int layer = 0; layer < shape.depth(); layer++) {
      int offset = shape.offset(layer);
      int rows = byOutput ? shape.outputsOf(layer) : shape.inputsOf(layer);
      int columns = byOutput ? shape.inputsOf(layer) : shape.outputsOf(layer);
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          result[offset + j * rows + i] = weights[offset + i * columns + j];
        }
      }
    }
    return result;
  }
}
