package dev.oikos.builtin;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.Batch;
import dev.oikos.economy.Cursor;
import dev.oikos.network.Engine;
import dev.oikos.network.Matrix;
import dev.oikos.network.Network;
import dev.oikos.numeric.Draws;
import dev.oikos.numeric.Portable;
import dev.oikos.policy.ActionMap;
import dev.oikos.policy.Observer;
import dev.oikos.policy.Replica;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Acts on the shared policy. At a batch's first row it evaluates the network for all of them. */
public final class Learned implements Behaviour {

  private final double[][] actions = new double[2][Batch.ROWS];
  private final double[][] ownActions = new double[2][Batch.ROWS];
  private final double[] logDensity = new double[Batch.ROWS];
  private @Nullable Replica replica;
  private @Nullable Network network;
  private Observer observer = new Observer(List.of());
  private Matrix observations = new Matrix(0);

  /** Sets the version of the policy to act on. */
  public void use(Replica version, Engine engine) {
    if (replica == null || !replica.model().shape().equals(version.model().shape())) {
      network = engine.network(version.model().shape());
      observer = new Observer(version.inputs());
    }
    replica = version;
  }

  @Override
  public double consumptionFraction(Household household) {
    Cursor cursor = (Cursor) household;
    if (cursor.row() == 0) {
      evaluate(cursor.batch());
    }
    return actions[0][cursor.row()];
  }

  @Override
  public double nextLabour(Household household) {
    return actions[1][((Cursor) household).row()];
  }

  /** The last batch's observations, as the network saw them. */
  public Matrix observations() {
    return observations;
  }

  public Observer observer() {
    return observer;
  }

  /** An exploring action of the last batch, in the learner's form. */
  public double ownAction(int action, int row) {
    return ownActions[action][row];
  }

  /** The log of the density, up to a constant, with which Gaussian exploration drew a row. */
  public double logDensity(int row) {
    return logDensity[row];
  }

  private void evaluate(Batch batch) {
    Replica version = requireNonNull(replica, "the policy has not arrived");
    Network net = requireNonNull(network);
    int rows = batch.rows();
    observations = net.inputs(rows);
    observer.observe(Observer.States.of(batch), observations);
    Matrix outputs = net.forward(version.model().weights());
    if (version.exploration() instanceof Replica.None) {
      for (int action = 0; action < outputs.features(); action++) {
        outputs.read(action, actions[action]);
      }
      return;
    }
    Arrays.fill(logDensity, 0, rows, 0);
    for (int action = 0; action < batch.economy().actions(); action++) {
      for (int segment = 0; segment < batch.segments(); segment++) {
        explore(version.exploration(), outputs, batch, segment, action);
      }
    }
  }

  private void explore(
      Replica.Exploration exploration, Matrix outputs, Batch batch, int segment, int action) {
    long key = Draws.bits(batch.market(segment).key(Draws.Purpose.EXPLORATION), action);
    for (int row = batch.start(segment); row < batch.end(segment); row++) {
      int household = batch.household(segment, row);
      if (exploration instanceof Replica.Uniform uniform) {
        take(uniform.map(), action, row, 2 * Draws.uniform(key, household) - 1);
        continue;
      }
      double noise = Draws.normal(key, household);
      double mean = outputs.get(action, row);
      if (exploration instanceof Replica.Gaussian gaussian) {
        double deviation = gaussian.deviations()[action];
        logDensity[row] -= noise * noise / 2 + Portable.log(deviation);
        take(gaussian.map(), action, row, gaussian.map().squash(mean + deviation * noise));
      } else if (exploration instanceof Replica.Sampled sampled) {
        double log = sampled.logDeviation(outputs.get(outputs.features() / 2 + action, row));
        take(sampled.map(), action, row, sampled.map().squash(mean + Portable.exp(log) * noise));
      }
    }
  }

  private void take(ActionMap map, int action, int row, double own) {
    ownActions[action][row] = own;
    actions[action][row] = map.action(own);
  }
}
