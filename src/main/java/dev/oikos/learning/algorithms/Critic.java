package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.neural.Shape;
import java.util.function.IntToDoubleFunction;

/**
 * An estimate of Q(observation, action), with a target copy that follows it slowly. PPO's takes no
 * actions, and so estimates V(observation); it is its own target.
 */
final class Critic {
  static final Matrix NO_ACTIONS = new Matrix(0);

  final Weights weights;
  private final float[] target;
  private final Network network;
  private final int observations;

  /** Brings an action to about the scale of the other inputs. */
  private final double actionScale;

  private Matrix values = new Matrix(1);
  private Matrix slopes = values;

  // The mean squared error and the mean estimate in the last fit.
  double error;
  double meanValue;

  Critic(Task task, Shape shape, Weights weights, float[] target) {
    this.weights = weights;
    this.target = target;
    network = task.engine().network(shape);
    observations = task.inputs().size();
    actionScale = task.paper() ? 1 : task.boundedMap().gain();
  }

  /** A row's value from the last {@link #evaluateTarget} or {@link #evaluate}. */
  float value(int row) {
    return values.get(0, row);
  }

  /** Evaluates Q at the next observations and these actions, with the target network. */
  void evaluateTarget(Minibatch rows, Matrix actions) {
    act(rows.observeNext(network), actions);
    values = network.forward(target);
  }

  /** Evaluates Q at the current observations and these actions. */
  void evaluate(Minibatch rows, Matrix actions) {
    act(rows.observe(network), actions);
    values = network.forward(weights.values);
  }

  private void act(Matrix inputs, Matrix actions) {
    for (int action = 0; action < actions.features(); action++) {
      for (int row = 0; row < inputs.rows(); row++) {
        inputs.set(observations + action, row, actionScale * actions.get(action, row));
      }
    }
  }

  /** After {@link #evaluate}, finds the {@link #slope}s, which hold until the next fit. */
  void differentiate() {
    Matrix seed = network.outputGradient();
    for (int row = 0; row < seed.rows(); row++) {
      seed.set(0, row, actionScale);
    }
    slopes = network.backwardToInputs(weights.values);
  }

  /**
   * Finds the gradient of the mean squared error between the targets and Q at these actions. The
   * loss is multiplied by {@code lossWeight}.
   */
  void fit(Minibatch rows, Matrix actions, IntToDoubleFunction targets, double lossWeight) {
    evaluate(rows, actions);
    Matrix gradient = network.outputGradient();
    error = 0;
    meanValue = 0;
    for (int row = 0; row < rows.count(); row++) {
      double miss = value(row) - targets.applyAsDouble(row);
      error += miss * miss / rows.count();
      meanValue += value(row) / rows.count();
      gradient.set(0, row, 2 * lossWeight * miss / rows.count());
    }
    network.backward(weights.values, weights.gradient);
  }

  /** The derivative of a row's Q with respect to an action. */
  double slope(int action, int row) {
    return slopes.get(observations + action, row);
  }

  void moveTarget(double tau) {
    weights.softUpdate(target, tau);
  }
}
