package dev.oikos.learning.algorithms;

import dev.oikos.model.Experience;
import dev.oikos.util.numeric.Draws;
import java.util.concurrent.atomic.AtomicLong;

/** The latest transitions, in a ring. */
final class ReplayBuffer {
  private final int width;
  private final int capacity;
  private final float[] store;
  private final AtomicLong added;

  ReplayBuffer(ExperienceLayout layout, int capacity, LearnerState state) {
    this.capacity = capacity;
    width = layout.width();
    store = state.keep("replay.transitions", new float[capacity * width]);
    added = state.counter("replay.added");
  }

  void add(Experience experience) {
    for (int row = 0; row < experience.count(); row++) {
      int at = (int) (added.getAndIncrement() % capacity);
      System.arraycopy(experience.values(), row * width, store, at * width, width);
    }
  }

  /** How many transitions have ever been added. */
  long added() {
    return added.get();
  }

  /** Draws rows with replacement. */
  void sample(Minibatch into, int count, long key) {
    int size = (int) Math.min(added.get(), capacity);
    into.gather(store, count, row -> Draws.below(key, row, size));
  }
}
