package dev.oikos.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arrays and counters that make up a learner's state, so that all are saved together. */
public final class Memory {
  private final List<float[]> arrays = new ArrayList<>();
  private final List<long[]> counters = new ArrayList<>();
  private final long[] updates = counters(1);

  /** A copy of the state. Arrays lose their trailing zeros, so an unused buffer costs nothing. */
  public record Saved(List<float[]> arrays, List<long[]> counters) {}

  float[] keep(float[] array) {
    arrays.add(array);
    return array;
  }

  long[] counters(int count) {
    long[] values = new long[count];
    counters.add(values);
    return values;
  }

  /** Counts one gradient update. */
  void updated() {
    updates[0]++;
  }

  public long updates() {
    return updates[0];
  }

  public Saved save() {
    return new Saved(
        arrays.stream().map(Memory::trimmed).toList(),
        counters.stream().map(long[]::clone).toList());
  }

  public void restore(Saved saved) {
    for (int i = 0; i < arrays.size(); i++) {
      float[] values = saved.arrays.get(i);
      Arrays.fill(arrays.get(i), 0);
      System.arraycopy(values, 0, arrays.get(i), 0, values.length);
    }
    for (int i = 0; i < counters.size(); i++) {
      System.arraycopy(saved.counters.get(i), 0, counters.get(i), 0, counters.get(i).length);
    }
  }

  private static float[] trimmed(float[] array) {
    int length = array.length;
    while (length > 0 && Float.floatToRawIntBits(array[length - 1]) == 0) {
      length--;
    }
    return Arrays.copyOf(array, length);
  }
}
