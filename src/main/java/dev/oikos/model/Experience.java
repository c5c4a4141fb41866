package dev.oikos.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The transitions that sampled agents made in one training period, one row for each.
 *
 * <p>An episode ends at a time limit and never in a terminal state, so there is no "done" flag:
 * each row has its true next observation, and learners bootstrap from that. When its economy
 * restarts, an agent has no row for one period.
 *
 * @param slots for each row, a number that identifies its agent and economy, in rising order
 * @param values the rows, laid out as an {@code ExperienceLayout} says
 */
public record Experience(int[] slots, float[] values) {
  public static final Experience NONE = new Experience(new int[0], new float[0]);

  public int count() {
    return slots.length;
  }

  /**
   * Joins several parts in the order of their slots. The parts' ranges of slots must not overlap.
   */
  public static Experience join(List<Experience> parts) {
    List<Experience> sorted = new ArrayList<>(parts);
    sorted.removeIf(part -> part.count() == 0);
    if (sorted.size() <= 1) {
      return sorted.isEmpty() ? NONE : sorted.get(0);
    }
    sorted.sort(Comparator.comparingInt(part -> part.slots[0]));
    int width = sorted.get(0).values.length / sorted.get(0).count();
    int[] slots = new int[sorted.stream().mapToInt(Experience::count).sum()];
    float[] values = new float[slots.length * width];
    int row = 0;
    for (Experience part : sorted) {
      System.arraycopy(part.slots, 0, slots, row, part.count());
      System.arraycopy(part.values, 0, values, row * width, part.values.length);
      row += part.count();
    }
    return new Experience(slots, values);
  }
}
