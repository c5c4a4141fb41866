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
 * @param values the rows, laid out as a {@link Layout} says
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

  /**
   * Where things lie in a row. It begins with the observation, the next one, and the discount. Then
   * comes either the household's budget, or the reward and action, which is all that a model-free
   * learner gets.
   */
  public record Layout(int observations, int actions, boolean budget) {
    public int next() {
      return observations;
    }

    public int discount() {
      return 2 * observations;
    }

    public int reward() {
      return discount() + 1;
    }

    public int logDensity() {
      return discount() + 2;
    }

    public int action() {
      return discount() + 3;
    }

    public int at(Budget item) {
      return discount() + 1 + item.ordinal();
    }

    public int width() {
      return budget ? at(Budget.NEXT_WAGE) + 1 : action() + actions;
    }
  }

  /** What a household knows of its own preferences and budget over one step. */
  public enum Budget {
    LEISURE_WEIGHT,
    RISK_AVERSION,
    WEALTH,
    NEXT_WEALTH,
    NEXT_RETURN,
    NEXT_WAGE
  }
}
