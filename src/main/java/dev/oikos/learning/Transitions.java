package dev.oikos.learning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One period's experience.
 *
 * <p>An episode's end is a time limit, so there is no flag for it: each row has its true next
 * observation, and learners bootstrap from that. A slot then has no row for one period.
 *
 * @param slots which household of which economy each row is, in rising order
 * @param values the rows, laid out as a {@link TransitionLayout} says
 */
public record Transitions(int[] slots, float[] values) {
  public static final Transitions NONE = new Transitions(new int[0], new float[0]);

  public int count() {
    return slots.length;
  }

  /** Joins parts whose slots do not interleave, in the order of their slots. */
  public static Transitions join(List<Transitions> parts) {
    List<Transitions> sorted = new ArrayList<>(parts);
    sorted.removeIf(part -> part.count() == 0);
    if (sorted.size() <= 1) {
      return sorted.isEmpty() ? NONE : sorted.get(0);
    }
    sorted.sort(Comparator.comparingInt(part -> part.slots[0]));
    int width = sorted.get(0).values.length / sorted.get(0).count();
    int[] slots = new int[sorted.stream().mapToInt(Transitions::count).sum()];
    float[] values = new float[slots.length * width];
    int row = 0;
    for (Transitions part : sorted) {
      System.arraycopy(part.slots, 0, slots, row, part.count());
      System.arraycopy(part.values, 0, values, row * width, part.values.length);
      row += part.count();
    }
    return new Transitions(slots, values);
  }
}
