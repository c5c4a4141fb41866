package dev.oikos.learning.neural;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A network on our own kernels, which takes each panel of rows through all the layers in turn. Once
 * it has seen its largest batch, it allocates nothing.
 */
final class SimdNetwork implements Network {
  private static final int FEW_ROWS = 8;

  private final Kernels kernels;
  private final int depth;
  private final int[] offsets;
  private final Activation[] activations;

  /** The inputs, and then each layer's outputs. */
  private final Matrix[] values;

  private final Matrix[] gradients;

  /** For a layer whose outputs do not fill whole vectors, its gradient with padded rows. */
  private final float[][] paddedGradients;

  private final Kernels.View left = new Kernels.View();
  private final Kernels.View right = new Kernels.View();
  private final Kernels.View product = new Kernels.View();
  private final float[] transposed;

  SimdNetwork(Shape shape, Kernels kernels) {
    this.kernels = kernels;
    depth = shape.depth();
    offsets = IntStream.range(0, depth).map(shape::offset).toArray();
    activations = shape.layers().stream().map(Shape.Layer::activation).toArray(Activation[]::new);
    values = new Matrix[depth + 1];
    gradients = new Matrix[depth + 1];
    Arrays.setAll(values, level -> new Matrix(shape.inputsOf(level)));
    Arrays.setAll(gradients, level -> new Matrix(shape.inputsOf(level)));
    paddedGradients = new float[depth][0];
    int widest = shape.layers().stream().mapToInt(Shape.Layer::outputs).max().orElse(0);
    transposed = new float[Matrix.PANEL * stride(widest)];
  }

  /**
   * A row length that is an odd number of cache lines, so that rows do not compete for the same
   * cache sets.
   */
  private static int stride(int columns) {
    return (Matrix.padded(columns) / Matrix.LANES | 1) * Matrix.LANES;
  }

  @Override
  public Matrix inputs(int rows) {
    for (Matrix matrix : values) {
      matrix.resize(rows);
    }
    return values[0];
  }

  @Override
  public Matrix forward(float[] weights) {
    for (int panel = 0; panel < values[0].panels(); panel++) {
      int rows = Matrix.padded(values[0].rowsIn(panel));
      for (int layer = 0; layer < depth; layer++) {
        Matrix in = values[layer];
        Matrix out = values[layer + 1];
        // forwardFew reads whole vectors, which can reach past the end of this layer's weights, so
        // the array must continue beyond them.
        boolean room = layer + 1 < depth && offsets[layer + 1] + Matrix.LANES <= weights.length;
        if (room && in.rowsIn(panel) <= FEW_ROWS) {
          forwardFew(layer, panel, weights);
          continue;
        }
        left.of(weights, offsets[layer], 1, out.features());
        right.of(in, panel);
        product.of(out, panel);
        kernels.multiply(left, right, product, out.features(), rows, in.features() + 1, false);
        // A full panel's values are contiguous, and are activated in one call. A partial panel has
        // a gap after each feature, and needs a call for each.
        int runs = rows == Matrix.PANEL ? 1 : out.features();
        for (int run = 0; run < runs; run++) {
          activate(
              activations[layer], out.data(), out.start(panel, run), rows * out.features() / runs);
        }
      }
    }
    return values[depth];
  }

  /**
   * A layer's forward pass for too few rows to fill a vector. Vectors run across the outputs
   * instead, and each sum is added in the same order as usual.
   */
  private void forwardFew(int layer, int panel, float[] weights) {
    Matrix in = values[layer];
    Matrix out = values[layer + 1];
    int rows = in.rowsIn(panel);
    int width = Matrix.padded(out.features());
    left.of(in.data(), in.start(panel, 0), 1, Matrix.PANEL);
    right.of(weights, offsets[layer], out.features(), 1);
    kernels.multiply(
        left, right, product.of(transposed, 0, width, 1), rows, width, in.features() + 1, false);
    activate(activations[layer], transposed, 0, rows * width);
    for (int row = 0; row < rows; row++) {
      for (int feature = 0; feature < out.features(); feature++) {
        out.data()[out.start(panel, feature) + row] = transposed[row * width + feature];
      }
    }
  }

  private void activate(Activation activation, float[] data, int from, int count) {
    if (activation == Activation.RELU) {
      kernels.relu(data, from, count);
    } else if (activation == Activation.TANH) {
      kernels.tanh(data, from, count, 1, 0);
    } else if (activation == Activation.SIGMOID) {
      kernels.tanh(data, from, count, 0.5f, 0.5f);
    }
  }

  @Override
  public Matrix outputGradient() {
    for (Matrix matrix : gradients) {
      matrix.resize(values[0].rows());
    }
    return gradients[depth];
  }

  @Override
  public void backward(float[] weights, float[] gradient) {
    for (int panel = 0; panel < values[0].panels(); panel++) {
      for (int layer = depth - 1; layer >= 0; layer--) {
        throughActivation(layer, panel);
        addWeightGradient(layer, panel, gradient);
        if (layer > 0) {
          throughWeights(layer, panel, weights);
        }
      }
    }
    for (int layer = 0; layer < depth; layer++) {
      int outputs = values[layer + 1].features();
      int width = Matrix.padded(outputs);
      for (int i = 0; i * width < paddedGradients[layer].length; i++) {
        System.arraycopy(
            paddedGradients[layer], i * width, gradient, offsets[layer] + i * outputs, outputs);
      }
    }
  }

  @Override
  public Matrix backwardToInputs(float[] weights) {
    for (int panel = 0; panel < values[0].panels(); panel++) {
      for (int layer = depth - 1; layer >= 0; layer--) {
        throughActivation(layer, panel);
        throughWeights(layer, panel, weights);
      }
    }
    return gradients[0];
  }

  private void throughActivation(int layer, int panel) {
    Matrix out = values[layer + 1];
    float[] gradient = gradients[layer + 1].data();
    int count = out.features() * Matrix.PANEL;
    kernels.slope(activations[layer], out.data(), gradient, out.start(panel, 0), count);
  }

  private void throughWeights(int layer, int panel, float[] weights) {
    Matrix in = gradients[layer];
    Matrix out = gradients[layer + 1];
    left.of(weights, offsets[layer], out.features(), 1);
    int rows = Matrix.padded(in.rowsIn(panel));
    right.of(out, panel);
    product.of(in, panel);
    kernels.multiply(left, right, product, in.features(), rows, out.features(), false);
  }

  /**
   * Adds one panel's part of a layer's weight gradient. Each sum must run over the rows in order,
   * so vectors have to run across the outputs, and the output gradient is transposed for that.
   */
  private void addWeightGradient(int layer, int panel, float[] gradient) {
    Matrix out = gradients[layer + 1];
    int inputs = values[layer].features() + 1;
    int width = Matrix.padded(out.features());
    if (width == out.features()) {
      product.of(gradient, offsets[layer], width, 1);
    } else {
      if (paddedGradients[layer].length == 0) {
        paddedGradients[layer] = new float[inputs * width];
      }
      product.of(paddedGradients[layer], 0, width, 1);
    }
    int stride = stride(width);
    transpose(out, panel, stride);
    right.of(transposed, 0, stride, 1);
    kernels.multiply(
        left.of(values[layer], panel), right, product, inputs, width, out.rowsIn(panel), panel > 0);
  }

  private void transpose(Matrix matrix, int panel, int stride) {
    float[] data = matrix.data();
    int first = matrix.start(panel, 0);
    int features = matrix.features();
    for (int row = 0; row < matrix.rowsIn(panel); row++) {
      int from = first + row;
      int to = row * stride;
      for (int feature = 0; feature < features; feature++) {
        transposed[to + feature] = data[from + feature * Matrix.PANEL];
      }
    }
  }
}
