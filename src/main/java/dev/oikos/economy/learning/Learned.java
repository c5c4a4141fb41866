package dev.oikos.economy.learning;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.Budget;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Cursor;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Replica;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Acts on the shared policy. When it is asked about the first household of a batch, it computes the
 * actions of the whole batch at once.
 */
public final class Learned implements Behaviour {

  /**
   * How many {@link Knots} are cached: one for each combination of type and economy that a thread
   * alternates between.
   */
  private static final int MOST_KNOTS = 4;

  private final Deque<Knots> knots = new ArrayDeque<>();
  private final double[][] actions = new double[2][Batch.ROWS];
  private final double[][] ownActions = new double[2][Batch.ROWS];
  private final double[] logDensity = new double[Batch.ROWS];
  private @Nullable Replica replica;
  private @Nullable Network network;
  private InputEncoder encoder = new InputEncoder(List.of());
  private Matrix observations = new Matrix(0);
  private boolean interpolates;
  private boolean netOfDebt;
  private @Nullable Batch uninterpolated;

  /**
   * Sets the version of the policy to act on.
   *
   * @param trained whether training is over, so that the actions of large types may be interpolated
   *     by {@link Knots}
   */
  public void use(Replica version, Engine engine, boolean trained) {
    interpolates = trained;
    if (version == replica) {
      return;
    }
    if (replica == null || !replica.model().shape().equals(version.model().shape())) {
      network = engine.network(version.model().shape());
      encoder = new InputEncoder(version.inputs());
      netOfDebt = Feature.of(version.inputs()).contains(Feature.PUBLIC_DEBT);
    }
    replica = version;
    knots.clear();
  }

  @Override
  public double consumptionFraction(Household household) {
    Cursor cursor = (Cursor) household;
    if (cursor.row() == 0) {
      act(cursor.batch());
      // With nothing to save for, the optimum needs no learning.
      cursor.batch().leaveNothing(actions[0]);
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

  public InputEncoder encoder() {
    return encoder;
  }

  /**
   * An action that exploration drew in the last batch, in the learner's form (see {@link
   * ActionMap}).
   */
  public double ownAction(int action, int row) {
    return ownActions[action][row];
  }

  /** The log of the density, up to a constant, with which Gaussian exploration drew a row. */
  public double logDensity(int row) {
    return logDensity[row];
  }

  private void act(Batch batch) {
    OwnStates crowd = batch.interpolatedStates();
    if (netOfDebt) {
      evaluate(batch);
      shareOfAllResources(batch);
      return;
    }
    if (crowd == null || !interpolates) {
      evaluate(batch);
      return;
    }
    for (int segment = 0; segment < batch.segments(); segment++) {
      if (!knotsFor(batch, segment).act(batch, segment, crowd, actions[0])) {
        askNetwork(batch, segment);
      }
    }
  }

  /** The wealth of whose resources the policy chooses a share; see {@link Feature#PUBLIC_DEBT}. */
  public double wealth(Batch batch, int row) {
    return batch.wealth[row] - (netOfDebt ? batch.prices(row).accounts().debt().next() : 0);
  }

  private void shareOfAllResources(Batch batch) {
    Budget budget = batch.budget();
    for (int row = 0; row < batch.rows(); row++) {
      double all = budget.resources(batch.wealth[row]);
      actions[0][row] *= all > 0 ? budget.resources(wealth(batch, row)) / all : 1;
    }
  }

  private Knots knotsFor(Batch batch, int segment) {
    for (Knots each : knots) {
      if (each.serves(batch, segment)) {
        return each;
      }
    }
    knots.add(
        knots.size() < MOST_KNOTS
            ? new Knots(requireNonNull(replica), requireNonNull(network), batch.economy())
            : knots.remove());
    return knots.getLast();
  }

  /** Evaluates the network for the rows that could not be interpolated. */
  private void askNetwork(Batch batch, int segment) {
    int[] rows =
        IntStream.range(batch.start(segment), batch.end(segment))
            .filter(row -> Double.isNaN(actions[0][row]))
            .toArray();
    if (uninterpolated == null) {
      uninterpolated = new Batch(batch.economy());
    }
    uninterpolated.beginLike(batch);
    uninterpolated.add(batch.market(segment), 0, rows.length);
    uninterpolated.take(batch, rows, rows.length);
    Matrix outputs = forward(uninterpolated);
    for (int i = 0; i < rows.length; i++) {
      actions[0][rows[i]] = outputs.get(0, i);
    }
  }

  private Matrix forward(Batch batch) {
    Replica version = requireNonNull(replica, "the policy has not arrived");
    Network net = requireNonNull(network);
    observations = net.inputs(batch.rows());
    encoder.observe(batch, observations);
    return net.forward(version.model().weights());
  }

  private void evaluate(Batch batch) {
    Matrix outputs = forward(batch);
    Replica version = requireNonNull(replica);
    if (version.exploration() instanceof Replica.None) {
      for (int action = 0; action < outputs.features(); action++) {
        outputs.read(action, actions[action]);
      }
      return;
    }
    Arrays.fill(logDensity, 0, batch.rows(), 0);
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
