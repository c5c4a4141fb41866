package dev.oikos.util.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Searches the unit cube for the least of a costly function. Each coordinate is one free key of a
 * calibration. With one key it is Brent's method, around the best of an even scan. With more it is
 * Powell's BOBYQA. The search is deterministic: given the same results, it tries the same points.
 */
public final class MinimumSearch {
  /** Coordinates are rounded to multiples of 1 / PLACES. */
  private static final double PLACES = 10_000;

  private static final int SCANNED = 5;

  /** How far from the centre BOBYQA tries its first points. */
  private static final double FIRST_RADIUS = 0.3;

  /** With several keys, each is at last moved alone by these amounts, to show its effect. */
  private static final double[] ASIDE = {-0.2, -0.05, 0.05, 0.2};

  private final Costs costs;
  private final double tolerance;
  private final Map<List<Double>, Double> known = new LinkedHashMap<>();
  private int mostTrials;

  /** Tries points, which may be done in parallel. */
  public interface Costs {
    /** The function at each point; NaN if the trial failed. */
    double[] at(List<List<Double>> points);
  }

  /**
   * The best point that was tried.
   *
   * @param converged whether the search ended by itself, and not for want of trials
   */
  public record Least(List<Double> point, boolean converged) {}

  /** Breaks out of the optimiser. */
  private static final class OutOfTrials extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private MinimumSearch(Costs costs, double tolerance, int mostTrials) {
    this.costs = costs;
    this.tolerance = Math.max(tolerance, 4 / PLACES);
    this.mostTrials = mostTrials;
  }

  /**
   * Searches. If every trial fails, the point is the first that was tried.
   *
   * @param tolerance about how far the point may be from the true one in each coordinate
   */
  public static Least find(int keys, Costs costs, double tolerance, int mostTrials) {
    MinimumSearch search = new MinimumSearch(costs, tolerance, mostTrials);
    int kept = keys > 1 && mostTrials >= 3 * ASIDE.length * keys ? ASIDE.length * keys : 0;
    search.mostTrials -= kept;
    boolean converged = true;
    try {
      if (keys == 1) {
        search.alongALine();
      } else {
        search.inACube(keys);
      }
    } catch (OutOfTrials | MathIllegalStateException ended) {
      converged = false;
    }
    if (kept > 0 && !search.allFailed()) {
      search.mostTrials += kept;
      converged &= search.moveEachKeyAlone(keys);
    }
    return new Least(search.best(), converged);
  }

  /** If such a move finds a better point, they are made again from there. False if cut short. */
  private boolean moveEachKeyAlone(int keys) {
    List<Double> best = best();
    try {
      ask(
          IntStream.range(0, keys)
              .boxed()
              .flatMap(key -> DoubleStream.of(ASIDE).mapToObj(by -> moved(best, key, by)))
              .toList());
    } catch (OutOfTrials ended) {
      return false;
    }
    return best().equals(best) || moveEachKeyAlone(keys);
  }

  private void alongALine() {
    double gap = 1.0 / (SCANNED - 1);
    askUntilOneSucceeds(IntStream.range(0, SCANNED).mapToObj(i -> List.of(i * gap)).toList());
    List<Double> bound = best();
    if (bound.get(0) % 1 == 0) {
      // Brent's method never tries an end, and would take many trials to creep up to one.
      ask(List.of(moved(bound, 0, bound.get(0) == 0 ? tolerance : -tolerance)));
    }
    double start = best().get(0);
    if (start % 1 != 0 && !allFailed()) {
      new BrentOptimizer(1e-12, tolerance / 2)
          .optimize(
              new UnivariateObjectiveFunction(x -> cost(new double[] {x})),
              GoalType.MINIMIZE,
              MaxEval.unlimited(),
              new SearchInterval(Math.max(0, start - gap), Math.min(1, start + gap), start));
    }
  }

  private void inACube(int keys) {
    List<Double> centre = Collections.nCopies(keys, 0.5);
    // These are the points that the optimiser begins with, so they can be tried together.
    askUntilOneSucceeds(
        Stream.concat(
                Stream.of(centre),
                IntStream.range(0, keys)
                    .boxed()
                    .flatMap(
                        key ->
                            Stream.of(
                                moved(centre, key, FIRST_RADIUS),
                                moved(centre, key, -FIRST_RADIUS))))
            .toList());
    if (allFailed()) {
      return;
    }
    List<Double> start = known.getOrDefault(centre, Double.NaN).isNaN() ? best() : centre;
    new BOBYQAOptimizer(2 * keys + 1, FIRST_RADIUS, Math.min(tolerance, FIRST_RADIUS) / 2)
        .optimize(
            new ObjectiveFunction(this::cost),
            GoalType.MINIMIZE,
            new MaxEval(100 * mostTrials),
            new InitialGuess(start.stream().mapToDouble(x -> x).toArray()),
            new SimpleBounds(
                new double[keys], DoubleStream.generate(() -> 1).limit(keys).toArray()));
  }

  private void askUntilOneSucceeds(List<List<Double>> first) {
    ask(first);
    for (List<Double> point : TargetSearch.spread(first.get(0).size())) {
      if (allFailed()) {
        ask(List.of(point));
      }
    }
  }

  /**
   * A trial that failed counts as somewhat worse than the worst so far, since a huge cost would
   * spoil the optimiser's parabolas.
   */
  private double cost(double[] coordinates) {
    List<Double> point = DoubleStream.of(coordinates).mapToObj(MinimumSearch::rounded).toList();
    ask(List.of(point));
    double cost = known.getOrDefault(point, Double.NaN);
    DoubleSummaryStatistics others =
        known.values().stream()
            .mapToDouble(each -> each)
            .filter(Double::isFinite)
            .summaryStatistics();
    return Double.isNaN(cost)
        ? 2 * others.getMax()
            - others.getMin()
            + 1e-6 * Math.abs(others.getMax())
            + Double.MIN_NORMAL
        : cost;
  }

  private void ask(List<List<Double>> points) {
    List<List<Double>> wanted =
        points.stream().filter(point -> !known.containsKey(point)).distinct().toList();
    List<List<Double>> fresh = wanted.stream().limit(mostTrials - known.size()).toList();
    double[] answers = fresh.isEmpty() ? new double[0] : costs.at(fresh);
    for (int i = 0; i < answers.length; i++) {
      known.put(fresh.get(i), answers[i]);
    }
    if (fresh.size() < wanted.size()) {
      throw new OutOfTrials();
    }
  }

  private boolean allFailed() {
    return known.values().stream().allMatch(cost -> cost.isNaN());
  }

  /** NaN sorts last. */
  private List<Double> best() {
    return Collections.min(known.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static double rounded(double coordinate) {
    return Math.rint(PLACES * Portable.clamp(coordinate, 0, 1)) / PLACES + 0.0;
  }

  private static List<Double> moved(List<Double> point, int key, double by) {
    List<Double> moved = new ArrayList<>(point);
    moved.set(key, rounded(point.get(key) + by));
    return List.copyOf(moved);
  }
}
