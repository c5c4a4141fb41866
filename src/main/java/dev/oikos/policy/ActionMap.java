package dev.oikos.policy;

import dev.oikos.economy.Budget;
import dev.oikos.network.Activation;
import dev.oikos.network.DenseModel;
import dev.oikos.network.Shape;
import dev.oikos.numeric.Portable;
import java.util.ArrayList;
import java.util.List;

/**
 * How a policy network's output u becomes an action. A learner works with its own form of the
 * action, which is tanh u if squashed and otherwise u. The economy gets gain × that + shift,
 * through the logistic function if so marked.
 */
public record ActionMap(boolean squashed, double gain, double shift, boolean logistic) {

  /** u is the action's logit. */
  public static final ActionMap LOGIT = new ActionMap(false, 1, 0, true);

  /** Stable-Baselines3's PPO: u itself, which the economy clips. */
  public static final ActionMap DIRECT = new ActionMap(false, 1, 0, false);

  /** As {@link #LOGIT}, but bounded just beyond the limits, which are usually at logits of ±4.6. */
  public static ActionMap boundedLogit(Budget budget) {
    double least = budget.fractionFloor();
    return new ActionMap(true, Math.max(5, 0.4 + Portable.log((1 - least) / least)), 0, true);
  }

  /** Stable-Baselines3's off-policy learners: tanh u, stretched over the range of actions. */
  public static ActionMap stretched(Budget budget) {
    double least = Math.min(budget.fractionLimits().least(), budget.labourLimits().least());
    double most = budget.fractionLimits().most();
    return new ActionMap(true, (most - least) / 2, (most + least) / 2, false);
  }

  public double squash(double output) {
    return squashed ? 2 * Portable.logistic(2 * output) - 1 : output;
  }

  public double action(double own) {
    double value = gain * own + shift;
    return logistic ? Portable.logistic(value) : value;
  }

  /** A network whose outputs are the economy's actions, made from a learner's first outputs. */
  public DenseModel export(DenseModel learned, int actions) {
    Shape shape = learned.shape();
    int last = shape.depth() - 1;
    Activation closing = logistic ? Activation.SIGMOID : Activation.IDENTITY;
    List<Shape.Layer> layers = new ArrayList<>(shape.layers().subList(0, last));
    if (squashed) {
      layers.add(new Shape.Layer(actions, Activation.TANH));
    }
    layers.add(new Shape.Layer(actions, closing));
    Shape exported = new Shape(shape.inputs(), List.copyOf(layers));
    float[] weights = new float[exported.weightCount()];
    int offset = shape.offset(last);
    System.arraycopy(learned.weights(), 0, weights, 0, offset);
    for (int i = 0; i <= shape.inputsOf(last); i++) {
      System.arraycopy(
          learned.weights(), offset + i * shape.outputs(), weights, offset + i * actions, actions);
    }
    for (int action = 0; squashed && action < actions; action++) {
      weights[exported.offset(last + 1) + action * actions + action] = (float) gain;
      weights[exported.offset(last + 1) + actions * actions + action] = (float) shift;
    }
    return new DenseModel(exported, weights);
  }
}
