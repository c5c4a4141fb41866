package dev.oikos.learning;

import dev.oikos.network.Matrix;
import dev.oikos.network.Network;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;

/** The transitions since PPO's last update, and their generalised advantage estimates. */
final class Rollout {
  private static final int CHUNK = 256;

  private final TransitionLayout layout;
  private final float[] store;

  /** For each transition, how far back the same household's previous one is; 0 if there is none. */
  private final float[] back;

  /** The last period's slots. Floats hold them exactly, and are saved like everything else. */
  private final float[] lastSlots;

  private final AtomicLong count;
  private final AtomicLong countOfLastPeriod;

  private final Minibatch chunk;
  final double[] advantages;
  final double[] returns;

  Rollout(TransitionLayout layout, int capacity, int rowsPerStep, LearnerState state) {
    this.layout = layout;
    store = state.keep("rollout.transitions", new float[capacity * layout.width()]);
    back = state.keep("rollout.back", new float[capacity]);
    lastSlots = state.keep("rollout.last_slots", new float[rowsPerStep]);
    count = state.counter("rollout.count");
    countOfLastPeriod = state.counter("rollout.last_count");
    chunk = new Minibatch(layout);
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

  void add(Transitions experience) {
    int lastCount = countOfLastPeriod.intValue();
    int match = 0;
    for (int row = 0; row < experience.count(); row++) {
      int slot = experience.slots()[row];
      while (match < lastCount && lastSlots[match] < slot) {
        match++;
      }
      boolean continues = match < lastCount && lastSlots[match] == slot;
      back[size() + row] = continues ? (float) (lastCount - match + row) : 0;
    }
    for (int row = 0; row < experience.count(); row++) {
      lastSlots[row] = (float) experience.slots()[row];
    }
    float[] values = experience.values();
    System.arraycopy(values, 0, store, size() * layout.width(), values.length);
    count.addAndGet(experience.count());
    countOfLastPeriod.set(experience.count());
  }

  void gather(Minibatch into, int rows, IntUnaryOperator position) {
    into.gather(store, rows, position);
  }

  /** Every transition bootstraps from its own next observation, whether or not another follows. */
  void estimate(Network value, float[] weights, double lambda) {
    for (int from = 0; from < size(); from += CHUNK) {
      int first = from;
      gather(chunk, Math.min(CHUNK, size() - from), row -> first + row);
      chunk.observe(value);
      Matrix values = value.forward(weights);
      for (int row = 0; row < chunk.count(); row++) {
        returns[from + row] = values.get(0, row);
      }
      chunk.observeNext(value);
      values = value.forward(weights);
      for (int row = 0; row < chunk.count(); row++) {
        double future = chunk.get(row, layout.discount()) * values.get(0, row);
        advantages[from + row] = chunk.get(row, layout.reward()) + future - returns[from + row];
      }
    }
    for (int i = size() - 1; i >= 0; i--) {
      returns[i] += advantages[i];
      if (back[i] > 0) {
        int before = i - (int) back[i];
        double discount = store[before * layout.width() + layout.discount()];
        advantages[before] += discount * lambda * advantages[i];
      }
    }
  }
}
