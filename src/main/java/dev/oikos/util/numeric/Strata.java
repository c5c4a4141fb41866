package dev.oikos.util.numeric;

/**
 * Balanced random numbers. Each is uniform between 0 and 1, and those of one group are evenly
 * spaced over that interval, in a random order.
 */
public final class Strata {
  /** Among n who are balanced, any two have a correlation of −1/(n − 1), so fewer are not. */
  public static final int LEAST_TO_BALANCE = 50;

  private Strata() {}

  /**
   * Gives each of some rows a number.
   *
   * @param groups each row's group, from 0
   * @param sizes how many rows each group has
   * @param offsets for each group, a uniform number that says where its points lie in their strata
   */
  public static void deal(int[] groups, int[] sizes, double[] offsets, long key, double[] into) {
    int[] next = new int[sizes.length];
    double[] steps = new double[sizes.length];
    int count = 0;
    for (int group = 0; group < sizes.length; group++) {
      next[group] = count;
      steps[group] = 1.0 / sizes[group];
      count += sizes[group];
    }
    int[] firsts = next.clone();
    // Each group's rows are shuffled as they are listed, by the inside-out form of Fisher and
    // Yates.
    int[] order = new int[count];
    for (int row = 0; row < count; row++) {
      int group = groups[row];
      int last = next[group]++;
      int place = firsts[group] + Draws.below(key, row, last - firsts[group] + 1);
      order[last] = order[place];
      order[place] = row;
    }
    for (int group = 0; group < sizes.length; group++) {
      int first = firsts[group];
      for (int rank = 0; rank < sizes[group]; rank++) {
        into[order[first + rank]] = (rank + offsets[group]) * steps[group];
      }
    }
  }
}
