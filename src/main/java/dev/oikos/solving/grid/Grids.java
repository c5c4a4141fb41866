package dev.oikos.solving.grid;

import dev.oikos.economy.Technology;
import dev.oikos.util.numeric.Portable;
import java.util.stream.IntStream;

/** The points on which problems are solved, and sums over them. */
public final class Grids {
  /** How far a grid's highest point lies above its lowest, in multiples of a group's scale. */
  private static final double TOP = 200;

  private Grids() {}

  /**
   * Returns a grid of capital that starts at the borrowing limit and is densest there, where
   * policies bend most. The points are evenly spaced in log(k − least + offset × scale).
   */
  public static double[] fromTheLimit(double least, double scale, double offset, int points) {
    double step = Portable.log(1 + TOP / offset) / (points - 1);
    return IntStream.range(0, points)
        .mapToDouble(i -> least + offset * scale * (Portable.exp(i * step) - 1))
        .toArray();
  }

  /**
   * Returns a grid like {@link #fromTheLimit}, whose last few points spread out to reach the
   * richest households. Policies are nearly linear there, so wide gaps cost little accuracy.
   *
   * @param top the highest point's distance from the lowest
   */
  public static double[] withTail(double least, double scale, double top, int points) {
    double offset = 0.02 * scale;
    double body = Portable.log(1 + 30 * scale / offset);
    double tail = Math.max(0, Portable.log(1 + top / offset) - body);
    return IntStream.range(0, points)
        .mapToDouble(i -> i / (points - 1.0))
        .map(x -> least + offset * (Portable.exp(body * x + tail * Portable.pow(x, 12)) - 1))
        .toArray();
  }

  /**
   * Returns a grid from a thirtieth of a central value to thirty times it, which is densest near
   * that value.
   */
  public static double[] around(double centre, int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> 2.0 * i / (points - 1) - 1)
        .map(x -> centre * Portable.exp(0.6 * x + 2.8 * x * x * x))
        .toArray();
  }

  /**
   * Returns the states of technology on which a problem is solved.
   *
   * @param eachSide under AR(1) technology, the number of states on each side of zero
   * @param reach how many standard deviations the outermost state lies from zero
   */
  public static double[] technology(Technology technology, int eachSide, double reach) {
    if (technology instanceof Technology.TwoState) {
      return new double[] {Technology.TwoState.GOOD, Technology.TwoState.BAD};
    }
    int count = technology.spread() == 0 ? 0 : eachSide;
    return IntStream.rangeClosed(-count, count)
        .mapToDouble(i -> reach * technology.spread() * i / eachSide)
        .toArray();
  }

  /** Adds a multiple of some values at the points of a grid to others. */
  public static void add(double[] sums, double weight, double[] terms) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += weight * terms[j];
    }
  }

  /** The sum of some values, by cell and point, weighted by a histogram. */
  public static double total(double[][] mass, double[][] values) {
    double total = 0;
    for (int cell = 0; cell < mass.length; cell++) {
      total += Portable.dot(mass[cell], values[cell]);
    }
    return total;
  }
}
