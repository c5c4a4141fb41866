package dev.oikos.learning;

import dev.oikos.numeric.Draws;

/** The latest transitions, in a ring. */
final class Replay {
  private final int width;
  private final int capacity;
  private final float[] store;
  private final long[] added;

  Replay(Transitions.Layout layout, int capacity, Memory memory) {
    this.capacity = capacity;
    width = layout.width();
    store = memory.keep(new float[capacity * width]);
    added = memory.counters(1);
  }

  void add(Transitions experience) {
    for (int row = 0; row < experience.count(); row++) {
      int at = (int) (added[0]++ % capacity);
      System.arraycopy(experience.values(), row * width, store, at * width, width);
    }
  }

  /** How many transitions have ever been added. */
  long added() {
    return added[0];
  }

  /** Draws rows with replacement. */
  void sample(Rows into, int count, long key) {
    int size = (int) Math.min(added[0], capacity);
    into.gather(store, count, row -> Draws.below(key, row, size));
  }
}
