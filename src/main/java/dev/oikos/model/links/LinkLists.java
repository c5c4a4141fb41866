package dev.oikos.model.links;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A list of numbers for each of some agents, packed into one array.
 *
 * @param starts where each list begins among the targets, and then where the last one ends
 */
public record LinkLists(int[] starts, int[] targets) {
  public static LinkLists of(int size, IntFunction<int[]> lists) {
    int[] starts = new int[size + 1];
    int[] targets = new int[0];
    for (int i = 0; i < size; i++) {
      int[] list = lists.apply(i);
      starts[i + 1] = starts[i] + list.length;
      if (starts[i + 1] > targets.length) {
        targets = Arrays.copyOf(targets, Math.max(starts[i + 1], 2 * targets.length));
      }
      System.arraycopy(list, 0, targets, starts[i], list.length);
    }
    return new LinkLists(starts, Arrays.copyOf(targets, starts[size]));
  }

  public int size() {
    return starts.length - 1;
  }

  /** A copy of one list. */
  public int[] get(int index) {
    return Arrays.copyOfRange(targets, starts[index], starts[index + 1]);
  }
}
