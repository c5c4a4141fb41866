package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.neural.Shape;

/** An estimate of Q(observation, action), with a target copy that follows it slowly. */
final class Critic {
  private final ExperienceLayout layout;
  private final Weights weights;
  private final float[] target;
  private final Network network;

  /** Brings an action to about the scale of the other inputs. */
  private final double actionScale;

  private final Matrix slopes;
  private Matrix values = new Matrix(1);
  private double error;
  private double meanValue;

  Critic(Task task, int number, LearnerState state) {
    layout = task.rewardLayout();
    Activation activation = task.paper() ? Activation.RELU : Activation.TANH;
    Shape shape = Shape.of(layout.observations() + task.actions(), task.hidden(), activation, 1);
    float[] initial = InitialWeights.uniform(shape, task.weightKey(1 + number), 1);
    String name = "critic" + number;
    weights = Weights.of(name, task, shape, initial, Weights.EPSILON, state);
    target = state.keep(name + ".target", initial.clone());
    network = task.engine().network(shape);
    slopes = new Matrix(task.actions());
    actionScale = task.paper() ? 1 : task.boundedMap().gain();
  }

  /** A row's value from the last {@link #evaluateTarget} or {@link #evaluate}. */
  double value(int row) {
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
    for (int action = 0; action < layout.actions(); action++) {
      for (int row = 0; row < inputs.rows(); row++) {
        inputs.set(layout.observations() + action, row, actionScale * actions.get(action, row));
      }
    }
  }

  /** After {@link #evaluate}, finds the {@link #slope}s. */
  void differentiate() {
    Matrix seed = network.outputGradient();
    for (int row = 0; row < seed.rows(); row++) {
      seed.set(0, row, actionScale);
    }
    Matrix gradient = network.backwardToInputs(weights.values);
    slopes.resize(seed.rows());
    for (int action = 0; action < layout.actions(); action++) {
      for (int row = 0; row < seed.rows(); row++) {
        slopes.set(action, row, gradient.get(layout.observations() + action, row));
      }
    }
  }

  /**
   * Takes one gradient step on the mean squared error between the targets and Q at the actions that
   * were taken. The loss is multiplied by {@code lossWeight}.
   */
  void fit(Minibatch rows, double[] targets, double lossWeight, double rate) {
    Matrix inputs = rows.observe(network);
    for (int action = 0; action < layout.actions(); action++) {
      for (int row = 0; row < rows.count(); row++) {
        double taken = rows.get(row, layout.action() + action);
        inputs.set(layout.observations() + action, row, actionScale * taken);
      }
    }
    Matrix estimates = network.forward(weights.values);
    Matrix gradient = network.outputGradient();
    error = 0;
    meanValue = 0;
    for (int row = 0; row < rows.count(); row++) {
      double miss = estimates.get(0, row) - targets[row];
      error += miss * miss / rows.count();
      meanValue += estimates.get(0, row) / rows.count();
      gradient.set(0, row, 2 * lossWeight * miss / rows.count());
    }
    network.backward(weights.values, weights.gradient);
    weights.descend(rate);
  }

  /** The derivative of a row's Q with respect to an action. */
  double slope(int action, int row) {
    return slopes.get(action, row);
  }

  void moveTarget(double tau) {
    weights.softUpdate(target, tau);
  }

  /** The mean squared error of the last {@link #fit}. */
  double error() {
    return error;
  }

  /** The mean estimate in the last {@link #fit}. */
  double meanValue() {
    return meanValue;
  }
}
