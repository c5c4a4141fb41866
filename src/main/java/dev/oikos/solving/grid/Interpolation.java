package dev.oikos.solving.grid;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A point between the nodes of a grid, given as the weights with which to interpolate the values at
 * those nodes.
 */
public record Interpolation(int[] nodes, double[] weights) {
  /** Exactly at one node. */
  public static Interpolation at(int node) {
    return new Interpolation(new int[] {node}, new double[] {1});
  }

  /** The value here of something that is known at each node. */
  public double of(IntToDoubleFunction values) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * values.applyAsDouble(nodes[i]);
    }
    return sum;
  }

  /**
   * Interpolates linearly between the two nearest of some rising points, and extrapolates beyond
   * the ends.
   */
  public static Interpolation linear(double[] points, double x) {
    if (points.length == 1) {
      return at(0);
    }
    int low = below(points, x);
    double share = (x - points[low]) / (points[low + 1] - points[low]);
    return share == 0 || share == 1
        ? at(low + (int) share)
        : new Interpolation(new int[] {low, low + 1}, new double[] {1 - share, share});
  }

  /**
   * Interpolates on the parabola through the three nearest points, and extrapolates linearly beyond
   * the ends.
   */
  static Interpolation quadratic(double[] points, double x) {
    if (points.length < 3 || x <= points[0] || x >= points[points.length - 1]) {
      return linear(points, x);
    }
    int low = below(points, x);
    int middle = x - points[low] < points[low + 1] - x ? low : low + 1;
    middle = Math.max(1, Math.min(points.length - 2, middle));
    int[] nodes = {middle - 1, middle, middle + 1};
    double[] weights = {1, 1, 1};
    for (int i = 0; i < 3; i++) {
      for (int other = 0; other < 3; other++) {
        weights[i] *=
            other == i ? 1 : (x - points[nodes[other]]) / (points[nodes[i]] - points[nodes[other]]);
      }
    }
    return new Interpolation(nodes, weights);
  }

  /**
   * Returns the index of the lower end of the interval that holds x, or of the nearest interval if
   * none does.
   */
  private static int below(double[] points, double x) {
    int found = Arrays.binarySearch(points, x);
    return Math.max(0, Math.min(points.length - 2, found < 0 ? -found - 2 : found));
  }

  /**
   * Combines these weights with those for a second dimension. Nodes are numbered with the second
   * dimension changing fastest.
   *
   * @param points the number of points in the second dimension
   */
  Interpolation product(Interpolation second, int points) {
    int count = second.nodes.length;
    Interpolation both =
        new Interpolation(new int[nodes.length * count], new double[nodes.length * count]);
    for (int i = 0; i < both.nodes.length; i++) {
      both.nodes[i] = nodes[i / count] * points + second.nodes[i % count];
      both.weights[i] = weights[i / count] * second.weights[i % count];
    }
    return both;
  }
}
