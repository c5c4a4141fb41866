package dev.oikos.learning.algorithms;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** The arrays and counters that make up a learner's state, by the names that checkpoints use. */
public final class LearnerState {
  private final Map<String, float[]> arrays = new LinkedHashMap<>();
  private final Map<String, AtomicLong> counters = new LinkedHashMap<>();
  private final AtomicLong updates = counter("updates");

  /**
   * A copy of the state. Arrays lose their trailing zeros, so an unused buffer costs nothing.
   * Checkpoints store its components by name.
   */
  public record Snapshot(Map<String, float[]> arrays, Map<String, Long> counters) {}

  public float[] keep(String name, float[] array) {
    arrays.put(name, array);
    return array;
  }

  AtomicLong counter(String name) {
    return counters.computeIfAbsent(name, unused -> new AtomicLong());
  }

  /** Counts one gradient update. */
  public void updated() {
    updates.incrementAndGet();
  }

  public long updates() {
    return updates.get();
  }

  public Snapshot save() {
    Snapshot saved = new Snapshot(new LinkedHashMap<>(), new LinkedHashMap<>());
    arrays.forEach((name, array) -> saved.arrays.put(name, trimmed(array)));
    counters.forEach((name, counter) -> saved.counters.put(name, counter.get()));
    return saved;
  }

  /**
   * Copies a snapshot into the state. An array that the snapshot lacks keeps its initial values,
   * and such a counter is zero, so a learner can gain either without a new checkpoint format.
   */
  public void restore(Snapshot saved) {
    arrays.forEach(
        (name, array) -> {
          float[] values = saved.arrays.get(name);
          if (values != null) {
            Arrays.fill(array, 0);
            System.arraycopy(values, 0, array, 0, values.length);
          }
        });
    counters.forEach((name, counter) -> counter.set(saved.counters.getOrDefault(name, 0L)));
  }

  private static float[] trimmed(float[] array) {
    int length = array.length;
    while (length > 0 && Float.floatToRawIntBits(array[length - 1]) == 0) {
      length--;
    }
    return Arrays.copyOf(array, length);
  }
}
