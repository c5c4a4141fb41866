package dev.oikos.learning.policy;

import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Shape;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a policy network's output u becomes an action, in two steps. The learner's form of the action
 * is x = tanh u if {@code squashed}, and otherwise x = u. The agent's choice is then v = gain × x +
 * shift or, if {@code logistic}, top × logistic(v). One map serves all of a policy's outputs, and
 * is made for the bounds of the first. Checkpoints store its components by name.
 */
public record ActionMap(boolean squashed, double gain, double shift, boolean logistic, double top) {

  /** Makes an untrained policy choose about a fifth, where the action ranges up to 2. */
  private static final double LOW_START = -2.2;

  /** The paper's actions range from this up. */
  private static final double PAPERS_LEAST = 0.01;

  /** Stable-Baselines3's PPO: u itself, which the model clips. */
  public static final ActionMap DIRECT = new ActionMap(false, 1, 0, false, 1);

  /**
   * The output u is the logit of the action. No finite logit gives 1, so for a choice that must
   * reach 1, u is the shifted logit of half the action. Clipping then makes the kink at the bound.
   */
  public static ActionMap logit(double most) {
    return most == 1
        ? new ActionMap(false, 1, LOW_START, true, 2)
        : new ActionMap(false, 1, 0, true, 1);
  }

  /** As {@link #logit}, but bounded just beyond the limits, which are usually at logits of ±4.6. */
  public static ActionMap boundedLogit(double floor, double most) {
    ActionMap free = logit(most);
    double least = floor / free.top;
    double gain = Math.max(5 + free.shift, 0.4 + Portable.log((1 - least) / least) + free.shift);
    return new ActionMap(true, gain, free.shift, true, free.top);
  }

  /** Stable-Baselines3's off-policy learners: tanh u, stretched over the range of actions. */
  public static ActionMap stretched(double floor, double most) {
    double least = Math.min(floor, PAPERS_LEAST);
    return new ActionMap(true, (most - least) / 2, (most + least) / 2, false, 1);
  }

  public double squash(double output) {
    return squashed ? 2 * Portable.logistic(2 * output) - 1 : output;
  }

  public double action(double own) {
    double value = gain * own + shift;
    return logistic ? top * Portable.logistic(value) : value;
  }

  /**
   * Whether a saved policy could be the result of {@link #export} on a network of this shape, and
   * so can be restored.
   */
  public boolean made(DenseModel saved, Shape shape) {
    DenseModel blank =
        export(new DenseModel(shape, new float[shape.weightCount()]), shape.outputs());
    int fixed = shape.weightCount();
    int end = blank.weights().length;
    return blank.shape().equals(saved.shape())
        && Arrays.equals(blank.weights(), fixed, end, saved.weights(), fixed, end);
  }

  /**
   * Undoes {@link #export}, writing a saved policy into a learner's weights. Inputs that the saved
   * policy lacks must come last, and get weights of zero. Outputs beyond the saved actions, such as
   * SAC's deviations, keep the weights that they had.
   */
  public void restore(DenseModel saved, Shape shape, float[] weights) {
    Shape from = saved.shape();
    int last = shape.depth() - 1;
    for (int layer = 0; layer <= last; layer++) {
      int outputs = from.outputsOf(layer);
      for (int input = 0; input <= shape.inputsOf(layer); input++) {
        boolean bias = input == shape.inputsOf(layer);
        int source = from.offset(layer) + (bias ? from.inputsOf(layer) : input) * outputs;
        for (int output = 0; output < outputs; output++) {
          float weight =
              bias || input < from.inputsOf(layer) ? saved.weights()[source + output] : 0;
          weights[shape.offset(layer) + input * shape.outputsOf(layer) + output] =
              bias && layer == last && !squashed ? weight - (float) shift : weight;
        }
      }
    }
  }

  /**
   * Builds this map into a copy of a learner's network, so that its outputs are the agent's
   * choices. Only the learner's first {@code actions} outputs are kept.
   */
  public DenseModel export(DenseModel learned, int actions) {
    Shape shape = learned.shape();
    int last = shape.depth() - 1;
    Activation closing = logistic ? Activation.SIGMOID : Activation.IDENTITY;
    List<Shape.Layer> layers = new ArrayList<>(shape.layers().subList(0, last));
    if (squashed) {
      layers.add(new Shape.Layer(actions, Activation.TANH));
    }
    layers.add(new Shape.Layer(actions, closing));
    if (top != 1) {
      layers.add(new Shape.Layer(actions, Activation.IDENTITY));
    }
    Shape exported = new Shape(shape.inputs(), List.copyOf(layers));
    float[] weights = new float[exported.weightCount()];
    int offset = shape.offset(last);
    System.arraycopy(learned.weights(), 0, weights, 0, offset);
    for (int i = 0; i <= shape.inputsOf(last); i++) {
      System.arraycopy(
          learned.weights(), offset + i * shape.outputs(), weights, offset + i * actions, actions);
    }
    for (int action = 0; action < actions; action++) {
      int diagonal = action * actions + action;
      if (squashed) {
        weights[exported.offset(last + 1) + diagonal] = (float) gain;
      }
      if (shift != 0) {
        weights[exported.offset(last + (squashed ? 2 : 1)) - actions + action] += (float) shift;
      }
      if (top != 1) {
        weights[exported.offset(layers.size() - 1) + diagonal] = (float) top;
      }
    }
    return new DenseModel(exported, weights);
  }
}
