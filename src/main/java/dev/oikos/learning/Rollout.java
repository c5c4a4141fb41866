package dev.oikos.learning;

import dev.oikos.network.Matrix;
import dev.oikos.network.Network;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The transitions since PPO's last update, and their generalised advantage estimates. */
final class Rollout {
  private static final int CHUNK = 256;

  private final Transitions.Layout layout;
  private final float[] store;

  /** For each transition, how far back the same household's previous one is; 0 if there is none. */
  private final float[] back;

  /** The last period's slots. Floats hold them exactly, and are saved like everything else. */
  private final float[] lastSlots;

  /** The number of transitions, and of those from the last period. */
  private final long[] counts;

  private final Rows chunk;
  final double[] advantages;
  final double[] returns;

  Rollout(Transitions.Layout layout, int capacity, int rowsPerStep, Memory memory) {
    this.layout = layout;
    store = memory.keep(new float[capacity * layout.width()]);
    back = memory.keep(new float[capacity]);
    lastSlots = memory.keep(new float[rowsPerStep]);
    counts = memory.counters(2);
    chunk = new Rows(layout);
    advantages = new double[capacity];
    returns = new double[capacity];
  }

  int size() {
    return (int) counts[0];
  }

  void clear() {
    Arrays.fill(counts, 0);
  }

  void add(Transitions experience) {
    int lastCount = (int) counts[1];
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
    counts[0] += experience.count();
    counts[1] = experience.count();
  }

  void gather(Rows into, int count, IntUnaryOperator position) {
    into.gather(store, count, position);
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
