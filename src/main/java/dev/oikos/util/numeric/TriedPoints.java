package dev.oikos.util.numeric;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** The points of the unit cube that a search has tried, each of them once, with their costs. */
final class TriedPoints {
  /**
   * Coordinates are rounded to multiples of 1 / PLACES, which is finer than the trials' noise can
   * resolve.
   */
  static final double PLACES = 10_000;

  private final MinimumSearch.Costs costs;
  private final int mostTrials;
  private final Map<RealVector, Double> known = new LinkedHashMap<>();

  /** Breaks out of the search. */
  static final class OutOfTrials extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  TriedPoints(MinimumSearch.Costs costs, int mostTrials) {
    this.costs = costs;
    this.mostTrials = mostTrials;
  }

  /** The nearest point that can be tried. */
  static RealVector rounded(RealVector point) {
    return point.map(x -> Math.rint(PLACES * Portable.clamp(x, 0, 1)) / PLACES + 0.0);
  }

  static RealVector moved(RealVector point, int key, double by) {
    RealVector moved = point.copy();
    moved.addToEntry(key, by);
    return rounded(moved);
  }

  static RealVector vector(List<Double> point) {
    return new ArrayRealVector(point.toArray(Double[]::new));
  }

  static List<Double> list(RealVector point) {
    return DoubleStream.of(point.toArray()).boxed().toList();
  }

  /** Tries those of some points that are new, all together, as far as the trials last. */
  void ask(List<RealVector> points) {
    List<RealVector> wanted = points.stream().filter(point -> !has(point)).distinct().toList();
    List<RealVector> fresh = wanted.stream().limit(mostTrials - known.size()).toList();
    double[] answers =
        fresh.isEmpty() ? new double[0] : costs.at(fresh.stream().map(TriedPoints::list).toList());
    for (int i = 0; i < answers.length; i++) {
      known.put(fresh.get(i), answers[i]);
    }
    if (fresh.size() < wanted.size()) {
      throw new OutOfTrials();
    }
  }

  /** Tries some points, and if they all fail, others all over the cube until one does not. */
  void askUntilOneSucceeds(List<RealVector> first) {
    ask(first);
    for (List<Double> point : TargetSearch.spread(first.get(0).getDimension())) {
      if (allFailed()) {
        ask(List.of(vector(point)));
      }
    }
  }

  boolean areSpent() {
    return known.size() >= mostTrials;
  }

  boolean has(RealVector point) {
    return known.containsKey(point);
  }

  /** The function at a point, which is tried if it is new; NaN if the trial failed. */
  double cost(RealVector point) {
    ask(List.of(point));
    return known.getOrDefault(point, Double.NaN);
  }

  /** The points whose trials did not fail, in the order in which they were tried. */
  List<RealVector> succeeded() {
    return known.keySet().stream().filter(point -> !Double.isNaN(cost(point))).toList();
  }

  /** The costs of the trials that did not fail. */
  DoubleSummaryStatistics range() {
    return succeeded().stream().mapToDouble(this::cost).summaryStatistics();
  }

  boolean allFailed() {
    return succeeded().isEmpty();
  }

  /** The first of the lowest points. A failed trial counts as the highest. */
  RealVector best() {
    return Collections.min(known.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
