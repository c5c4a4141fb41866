package dev.oikos.solving.grid;

import dev.oikos.util.numeric.MarkovChain;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/**
 * Young's (2010) lottery, which splits each of some savings between the two points of a grid around
 * it, so that its mean is kept.
 *
 * @param below the index of the lower of the two points
 * @param upperShare the share of the mass that goes to the higher one
 */
public record Lottery(int[] below, double[] upperShare) {
  /**
   * Households who move from one state to another with some chance, and then save.
   *
   * @param lottery what those at each point of the grid save after the move
   */
  public record Flow(int from, int to, double chance, Lottery lottery) {}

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

  /** The long-run share of households in each state and at each point, under some flows. */
  public static double[][] stationary(List<Flow> flows, int states, int points) {
    double[] cells =
        MarkovChain.stationary(
            points * states,
            moves -> {
              for (Flow flow : flows) {
                for (int i = 0; i < points; i++) {
                  int from = i * states + flow.from;
                  int to = flow.lottery.below[i] * states + flow.to;
                  moves.add(from, to, flow.chance * (1 - flow.lottery.upperShare[i]));
                  moves.add(from, to + states, flow.chance * flow.lottery.upperShare[i]);
                }
              }
            });
    double[][] mass = new double[states][points];
    for (int cell = 0; cell < cells.length; cell++) {
      mass[cell % states][cell / states] = cells[cell];
    }
    return mass;
  }
}
