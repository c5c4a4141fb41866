package dev.oikos.economy.learning;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Cursor;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.policy.PolicyRunner;
import dev.oikos.learning.policy.Replica;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Acts on the shared policy. When it is asked about the first household of a batch, it computes the
 * actions of the whole batch at once.
 */
public sealed class Learned implements Behaviour permits Pretrained {

  /**
   * How many {@link Knots} are cached: one for each combination of type and economy that a thread
   * alternates between.
   */
  private static final int MOST_KNOTS = 4;

  private final Deque<Knots> knots = new ArrayDeque<>();
  private @Nullable PolicyRunner runner;
  private InputEncoder encoder = new InputEncoder(List.of());
  private double[] fractions = new double[0];
  private boolean interpolates;
  private boolean netOfDebt;

  /**
   * Sets the version of the policy to act on.
   *
   * @param trained whether training is over, so that the actions of large types may be interpolated
   *     by {@link Knots}
   */
  public void use(Replica version, Engine engine, boolean trained) {
    interpolates = trained;
    if (runner == null || !runner.replica().model().shape().equals(version.model().shape())) {
      runner = new PolicyRunner(version, engine, Batch.ROWS);
      fractions = runner.choices(0);
      encoder = new InputEncoder(version.inputs());
      netOfDebt = Feature.of(version.inputs()).contains(Feature.PUBLIC_DEBT);
      knots.clear();
    } else if (version != runner.replica()) {
      runner.use(version);
      knots.clear();
    }
  }

  @Override
  public double consumptionFraction(Household household) {
    Cursor cursor = (Cursor) household;
    if (cursor.row() == 0) {
      act(cursor.batch());
    }
    return fractions[cursor.row()];
  }

  @Override
  public double nextLabour(Household household) {
    return runner().choices(1)[((Cursor) household).row()];
  }

  /** What the network saw and did in the last batch. */
  public PolicyRunner runner() {
    return requireNonNull(runner, "the policy has not arrived");
  }

  public InputEncoder encoder() {
    return encoder;
  }

  /** The wealth of whose resources the policy chooses a share; see {@link Feature#PUBLIC_DEBT}. */
  public double wealth(Batch batch, int row) {
    return batch.wealth[row] - (netOfDebt ? batch.prices(row).accounts().debt().next() : 0);
  }

  private void act(Batch batch) {
    OwnStates states = batch.interpolatedStates();
    if (states == null || !interpolates || netOfDebt) {
      evaluate(batch);
    } else {
      for (int segment = 0; segment < batch.segments(); segment++) {
        knotsFor(batch, segment).act(batch, segment, states, fractions);
      }
    }
    for (int row = 0; netOfDebt && row < batch.rows(); row++) {
      double all = batch.budget().resources(batch.wealth[row]);
      fractions[row] *= all > 0 ? batch.budget().resources(wealth(batch, row)) / all : 1;
    }
    // With nothing to save for, the optimum needs no learning.
    batch.leaveNothing(fractions);
  }

  private void evaluate(Batch batch) {
    PolicyRunner policy = runner();
    encoder.observe(batch, policy.begin(batch.rows()));
    policy.evaluate();
    for (int segment = 0; segment < batch.segments(); segment++) {
      int own = segment;
      long key = batch.market(segment).key(Draws.Purpose.EXPLORATION);
      policy.choose(
          batch.start(segment), batch.end(segment), key, row -> batch.household(own, row));
    }
  }

  private Knots knotsFor(Batch batch, int segment) {
    for (Knots each : knots) {
      if (each.serves(batch, segment)) {
        return each;
      }
    }
    knots.add(
        knots.size() < MOST_KNOTS ? new Knots(runner(), encoder, batch.budget()) : knots.remove());
    return knots.getLast();
  }
}
