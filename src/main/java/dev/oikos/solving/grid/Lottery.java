package dev.oikos.solving.grid;

import dev.oikos.util.numeric.Portable;

/**
 * Young's (2010) lottery, which splits each of some savings between the two points of a grid around
 * it, so that its mean is kept.
 *
 * @param below the index of the lower of the two points
 * @param upperShare the share of the mass that goes to the higher one
 */
public record Lottery(int[] below, double[] upperShare) {
  /** The lottery for some savings. It is quickest if they are in rising order. */
  public static Lottery of(double[] grid, double[] savings) {
    Lottery lottery = new Lottery(new int[savings.length], new double[savings.length]);
    int below = 0;
    for (int i = 0; i < savings.length; i++) {
      while (below < grid.length - 2 && grid[below + 1] <= savings[i]) {
        below++;
      }
      while (below > 0 && grid[below] > savings[i]) {
        below--;
      }
      lottery.below[i] = below;
      lottery.upperShare[i] =
          Portable.clamp((savings[i] - grid[below]) / (grid[below + 1] - grid[below]), 0, 1);
    }
    return lottery;
  }

  /** Adds some mass that holds one amount to a histogram over a grid. */
  public static void place(double[] grid, double amount, double mass, double[] histogram) {
    of(grid, new double[] {amount}).spread(new double[] {mass}, histogram);
  }

  /** Adds the mass that makes each saving to a histogram over the grid. */
  public void spread(double[] mass, double[] histogram) {
    for (int i = 0; i < mass.length; i++) {
      double upper = mass[i] * upperShare[i];
      histogram[below[i]] += mass[i] - upper;
      histogram[below[i] + 1] += upper;
    }
  }

  /** Adds to each saving's sum its expectation of a function that is given on the grid. */
  public void addExpected(double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      double lower = values[below[i]];
      sums[i] += lower + upperShare[i] * (values[below[i] + 1] - lower);
    }
  }
}
