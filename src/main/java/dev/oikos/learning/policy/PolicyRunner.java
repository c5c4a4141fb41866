package dev.oikos.learning.policy;

import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Lets the agents of any model act on a version of the policy, a batch at a time, with its
 * exploration. It serves one thread.
 */
public final class PolicyRunner {
  private final Network network;
  private final double[][] choices;

  // What exploration drew for each row: each action in the learner's form, and their log density.
  private final double[][] drawn;
  private final double[] logDensity;

  private Replica replica;
  private Matrix inputs = new Matrix(0);
  private Matrix outputs = inputs;

  public PolicyRunner(Replica replica, Engine engine, int mostRows) {
    this.replica = replica;
    network = engine.network(replica.model().shape());
    choices = new double[replica.model().shape().outputs()][mostRows];
    drawn = new double[choices.length][mostRows];
    logDensity = new double[mostRows];
  }

  public Replica replica() {
    return replica;
  }

  /** Goes on with another version, whose network has the same shape. */
  public void use(Replica version) {
    replica = version;
  }

  /** Begins a batch, and returns the matrix to fill with its scaled inputs. */
  public Matrix begin(int rows) {
    inputs = network.inputs(rows);
    return inputs;
  }

  /** The batch's observations, as the network sees them. */
  public Matrix inputs() {
    return inputs;
  }

  /** Evaluates the network, and returns its outputs. */
  public Matrix evaluate() {
    outputs = network.forward(replica.model().weights());
    return outputs;
  }

  /** Each row's value of a choice, before it is clipped to its bounds. */
  public double[] choices(int action) {
    return choices[action];
  }

  /**
   * Turns the outputs of a run of rows into their {@link #choices}.
   *
   * @param key from which their exploration descends
   * @param agent from a row to its agent's number, so that a draw does not depend on the batch
   */
  public void choose(int from, int to, long key, IntUnaryOperator agent) {
    Replica.Exploration exploration = replica.exploration();
    int actions = exploration instanceof Replica.Sampled ? choices.length / 2 : choices.length;
    Arrays.fill(logDensity, from, to, 0);
    for (int action = 0; action < actions; action++) {
      long stream = Draws.bits(key, action);
      for (int row = from; row < to; row++) {
        choices[action][row] =
            exploration instanceof Replica.None
                ? outputs.get(action, row)
                : explore(action, row, stream, agent.applyAsInt(row));
      }
    }
  }

  private double explore(int action, int row, long stream, int agent) {
    if (replica.exploration() instanceof Replica.Uniform uniform) {
      drawn[action][row] = 2 * Draws.uniform(stream, agent) - 1;
      return uniform.map().action(drawn[action][row]);
    }
    double noise = Draws.normal(stream, agent);
    double deviation;
    ActionMap map;
    if (replica.exploration() instanceof Replica.Sampled sampled) {
      map = sampled.map();
      deviation = Portable.exp(sampled.logDeviation(outputs.get(choices.length / 2 + action, row)));
    } else {
      Replica.Gaussian gaussian = (Replica.Gaussian) replica.exploration();
      map = gaussian.map();
      deviation = gaussian.deviations()[action];
      logDensity[row] -= noise * noise / 2 + Portable.log(deviation);
    }
    drawn[action][row] = map.squash(outputs.get(action, row) + deviation * noise);
    return map.action(drawn[action][row]);
  }

  /** An action that exploration drew, in the learner's form (see {@link ActionMap}). */
  public double drawn(int action, int row) {
    return drawn[action][row];
  }

  /** The log of the density, up to a constant, with which Gaussian exploration drew a row. */
  public double logDensity(int row) {
    return logDensity[row];
  }
}
