package dev.oikos.learning.algorithms;

import dev.oikos.model.Experience;
import java.util.concurrent.atomic.AtomicLong;

/** The transitions since PPO's last update, and their generalised advantage estimates. */
final class Rollout {
  private static final int CHUNK = 256;

  private final ExperienceLayout layout;
  final float[] store;

  /**
   * For each transition, how many rows earlier the same agent's previous one is stored, or 0 if
   * there is none.
   */
  private final float[] rowsToPrevious;

  /**
   * The slots of the last period's transitions. They are floats so that {@link LearnerState} can
   * save them with the other arrays, and are small enough to be exact.
   */
  private final float[] lastSlots;

  private final AtomicLong count;
  private final AtomicLong countOfLastPeriod;

  final double[] advantages;
  final double[] returns;

  Rollout(ExperienceLayout layout, int capacity, int rowsPerStep, LearnerState state) {
    this.layout = layout;
    store = state.keep("rollout.transitions", new float[capacity * layout.width()]);
    rowsToPrevious = state.keep("rollout.back", new float[capacity]);
    lastSlots = state.keep("rollout.last_slots", new float[rowsPerStep]);
    count = state.counter("rollout.count");
    countOfLastPeriod = state.counter("rollout.last_count");

    advantages = new double[capacity];
    returns = new double[capacity];
  }

  int size() {
    return count.intValue();
  }

  void clear() {
    count.set(0);
    countOfLastPeriod.set(0);
  }

  void add(Experience experience) {
    int lastCount = countOfLastPeriod.intValue();
    int match = 0;
    for (int row = 0; row < experience.count(); row++) {
      int slot = experience.slots()[row];
      while (match < lastCount && lastSlots[match] < slot) {
        match++;
      }
      boolean continues = match < lastCount && lastSlots[match] == slot;
      rowsToPrevious[size() + row] = continues ? (float) (lastCount - match + row) : 0;
    }
    for (int row = 0; row < experience.count(); row++) {
      lastSlots[row] = (float) experience.slots()[row];
    }
    float[] values = experience.values();
    System.arraycopy(values, 0, store, size() * layout.width(), values.length);
    count.addAndGet(experience.count());
    countOfLastPeriod.set(experience.count());
  }

  /**
   * Computes the advantages and returns. Each transition's temporal-difference error uses the value
   * of its own next observation, so it is right even if the agent has no later transition here.
   */
  void estimate(Critic critic, Minibatch chunk, double lambda) {
    for (int from = 0; from < size(); from += CHUNK) {
      int first = from;
      chunk.gather(store, Math.min(CHUNK, size() - from), row -> first + row);
      critic.evaluate(chunk, Critic.NO_ACTIONS);
      for (int row = 0; row < chunk.count(); row++) {
        returns[from + row] = critic.value(row);
      }
      critic.evaluateTarget(chunk, Critic.NO_ACTIONS);
      for (int row = 0; row < chunk.count(); row++) {
        double future = chunk.get(row, layout.discount()) * critic.value(row);
        advantages[from + row] = chunk.get(row, layout.reward()) + future - returns[from + row];
      }
    }
    for (int i = size() - 1; i >= 0; i--) {
      returns[i] += advantages[i];
      if (rowsToPrevious[i] > 0) {
        int before = i - (int) rowsToPrevious[i];
        double discount = store[before * layout.width() + layout.discount()];
        advantages[before] += discount * lambda * advantages[i];
      }
    }
  }
}
