package dev.oikos.optimum;

import dev.oikos.economy.Technology;
import dev.oikos.numeric.Portable;
import java.util.stream.IntStream;

/** The points on which problems are solved. */
final class Grids {
  /** The richest point, in multiples of a group's scale. */
  private static final double TOP = 200;

  private Grids() {}

  /** From the least capital up, evenly spaced in the log of its distance from just below that. */
  static double[] fromTheLimit(double least, double scale, double knee, int points) {
    double step = Portable.log(1 + TOP / knee) / (points - 1);
    return IntStream.range(0, points)
        .mapToDouble(i -> least + knee * scale * (Portable.exp(i * step) - 1))
        .toArray();
  }

  /** From a thirtieth of a value to thirty times it, and closest together near it. */
  static double[] around(double centre, int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> 2.0 * i / (points - 1) - 1)
        .map(x -> centre * Portable.exp(0.6 * x + 2.8 * x * x * x))
        .toArray();
  }

  /**
   * States of technology.
   *
   * @param eachSide under AR(1), how many lie on each side of zero
   * @param reach and how many standard deviations they span
   */
  static double[] technology(Technology technology, int eachSide, double reach) {
    if (technology instanceof Technology.TwoState) {
      return new double[] {Technology.TwoState.GOOD, Technology.TwoState.BAD};
    }
    int count = technology.spread() == 0 ? 0 : eachSide;
    return IntStream.rangeClosed(-count, count)
        .mapToDouble(i -> reach * technology.spread() * i / eachSide)
        .toArray();
  }
}
