package dev.oikos.learning.neural;

import java.util.ArrayList;
import java.util.List;

/**
 * The layers of a dense network.
 *
 * <p>The weights are stored separately, in one array. Each layer's part holds, for each input, the
 * weights to every output. Its biases follow, as the weights of one more input that is always one.
 */
public record Shape(int inputs, List<Layer> layers) {

  /** One layer. */
  public record Layer(int outputs, Activation activation) {}

  /** Hidden layers with one activation function, followed by a linear output layer. */
  public static Shape of(int inputs, List<Integer> hidden, Activation activation, int outputs) {
    List<Layer> layers = new ArrayList<>();
    hidden.forEach(width -> layers.add(new Layer(width, activation)));
    layers.add(new Layer(outputs, Activation.IDENTITY));
    return new Shape(inputs, List.copyOf(layers));
  }

  public int depth() {
    return layers.size();
  }

  public int inputsOf(int layer) {
    return layer == 0 ? inputs : outputsOf(layer - 1);
  }

  public int outputsOf(int layer) {
    return layers.get(layer).outputs;
  }

  public int outputs() {
    return outputsOf(depth() - 1);
  }

  /** Where a layer's weights begin. */
  public int offset(int layer) {
    int offset = 0;
    for (int before = 0; before < layer; before++) {
      offset += (inputsOf(before) + 1) * outputsOf(before);
    }
    return offset;
  }

  public int weightCount() {
    return offset(depth());
  }
}
