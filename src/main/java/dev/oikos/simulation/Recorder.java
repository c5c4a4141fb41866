package dev.oikos.simulation;

import dev.oikos.builtin.Learned;
import dev.oikos.economy.Batch;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Preferences;
import dev.oikos.learning.TransitionLayout;
import dev.oikos.learning.TransitionLayout.Known;
import dev.oikos.learning.Transitions;
import dev.oikos.network.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One block's experience of one training period. It completes the transitions that began in the
 * last period and begins the next ones. A pending row is in use if its discount is not zero.
 */
final class Recorder {
  /** Bounds the reward of a household that is starving, which can be beyond a float. */
  private static final double WORST_REWARD = -1000;

  private final Stage.Recording recording;
  private final TransitionLayout layout;
  private final BlockSpec spec;
  private final float[] pending;
  private final Conditions conditions;
  private final @Nullable Alternatives alternatives;
  private final int width;
  private final int[] slots;
  private final float[] values;
  private int count;

  Recorder(
      Stage.Recording recording,
      BlockSpec spec,
      float[] pending,
      Conditions conditions,
      @Nullable Alternatives alternatives) {
    this.alternatives = alternatives;
    this.recording = recording;
    this.spec = spec;
    this.pending = pending;
    this.conditions = conditions;
    layout = recording.layout();
    width = layout.width();
    slots = new int[(pending.length / width + recording.stride() - 1) / recording.stride()];
    values = new float[slots.length * width];
  }

  /** Takes in a segment of a batch that begins at a row of the block. */
  void add(Batch batch, int segment, int firstRow, int economy, Learned policy) {
    int from = batch.start(segment);
    int to = batch.end(segment);
    int slot = spec.firstSlot() + firstRow + from;
    int stride = recording.stride();
    long period = conditions.period();
    for (int row = from + recording.firstSampled(slot, period); row < to; row += stride) {
      complete(batch, segment, row, firstRow + row, policy);
    }
    // The period before a restart only closes its episode: what follows is not its consequence.
    Conditions.Passage passage = conditions.passages().get(economy);
    if (passage.restart() == null) {
      for (int row = from + recording.firstSampled(slot, period + 1); row < to; row += stride) {
        begin(batch, row, (firstRow + row) * width, policy);
        if (alternatives != null) {
          alternatives.choose(
              batch, segment, row, passage.move(), pending, (firstRow + row) * width);
        }
      }
    }
  }

  /** Closes a batch, once all its segments are in. */
  void close(Batch batch, Learned policy, Workspace space) {
    if (alternatives != null) {
      alternatives.describe(batch, policy.observer(), space, values);
    }
  }

  private void complete(Batch batch, int segment, int row, int blockRow, Learned policy) {
    int from = blockRow * width;
    // One that weighs its outcomes must learn from them all, whichever came.
    if (pending[from + layout.discount()] != 0 && (alternatives != null || solvent(batch, row))) {
      int at = count * width;
      slots[count++] = spec.firstSlot() + blockRow;
      System.arraycopy(pending, from, values, at, width);
      observe(policy, row, values, at + layout.next());
      if (layout.budget()) {

        values[at + layout.at(Known.NEXT_WEALTH)] = (float) batch.wealth[row];
        values[at + layout.at(Known.NEXT_RETURN)] = (float) batch.returnOnSaving(segment, row);
        values[at + layout.at(Known.NEXT_WAGE)] = (float) batch.marginalPay(segment, row);
      }
      if (alternatives != null) {
        alternatives.await(segment, row, at);
      }
    }
    pending[from + layout.discount()] = 0;
  }

  private void begin(Batch batch, int row, int at, Learned policy) {
    if (!solvent(batch, row)) {
      return;
    }
    Preferences preferences = batch.preferences();
    observe(policy, row, pending, at);
    pending[at + layout.discount()] = (float) batch.discount[row];
    if (layout.budget()) {
      pending[at + layout.at(Known.LEISURE_WEIGHT)] = (float) preferences.leisureWeight();
      pending[at + layout.at(Known.RISK_AVERSION)] = (float) preferences.riskAversion();
      pending[at + layout.at(Known.WEALTH)] = (float) batch.wealth[row];
      return;
    }
    double reward = recording.reward(preferences, batch.consumption[row], batch.labour[row]);
    pending[at + layout.reward()] = (float) Math.max(WORST_REWARD, reward);
    pending[at + layout.logDensity()] = (float) policy.logDensity(row);
    for (int action = 0; action < layout.actions(); action++) {
      pending[at + layout.action() + action] = (float) policy.ownAction(action, row);
    }
  }

  /** A household with no resources, or too little for a float, has nothing to teach. */
  private static boolean solvent(Batch batch, int row) {
    Budget budget = batch.budget();
    return budget.resources(batch.wealth[row]) > Float.MIN_NORMAL + 1e-6 * budget.borrowingLimit();
  }

  private void observe(Learned policy, int row, float[] into, int at) {
    Matrix observations = policy.observations();
    for (int feature = 0; feature < layout.observations(); feature++) {
      into[at + feature] = observations.get(feature, row);
    }
  }

  Transitions finish() {
    return count == slots.length
        ? new Transitions(slots, values)
        : new Transitions(Arrays.copyOf(slots, count), Arrays.copyOf(values, count * width));
  }
}
