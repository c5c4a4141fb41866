package dev.oikos.util.numeric;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Searches the unit cube for a point that meets several targets, by Levenberg and Marquardt's least
 * squares. Each coordinate is one free key of a calibration. A miss is the distance from a target
 * in units of its tolerance, so a point meets the targets if no miss exceeds one in size.
 *
 * <p>Trials are costly and a little noisy, so derivatives are finite differences over wide steps,
 * whose trials can run in parallel. The search is deterministic: given the same results, it tries
 * the same points.
 */
public final class TargetSearch {
  /**
   * The finite-difference step of each successive pass of the optimiser. Each pass begins from the
   * best point so far.
   */
  private static final double[] STEPS = {0.04, 0.01, 0.25};

  /**
   * Coordinates are rounded to multiples of 1 / PLACES, which is finer than the trials' noise can
   * resolve.
   */
  private static final double PLACES = 10_000;

  /**
   * A pass ends after this many trials for each key, in a row, fail to cut the best distance by 2%.
   */
  private static final int PATIENCE = 3;

  private static final double PROGRESS_RATIO = 0.98;

  /** A model's proposals are followed while each cuts the best distance to this share. */
  private static final double CORRECTION_RATIO = 0.8;

  /** A search of a model ends at this miss, or after this many trials for each key. */
  private static final double MODEL_MISS = 0.1;

  private static final int MODEL_TRIALS = 30;

  /** The miss that a failed trial is given for every target. */
  private static final double FAILURE = 1e12;

  private final Trials trials;
  private final int mostTrials;
  private final Map<List<Double>, double[]> known = new LinkedHashMap<>();
  private double record = Double.POSITIVE_INFINITY;
  private int trialsWithoutProgress;

  /** Tries points. */
  public interface Trials {
    /** For each point, the miss of each target; NaN if the trial failed. */
    List<double[]> at(List<List<Double>> points);
  }

  /** Breaks out of the optimiser. */
  private static final class PassEnded extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private TargetSearch(Trials trials, int mostTrials) {
    this.trials = trials;
    this.mostTrials = mostTrials;
  }

  /**
   * Returns the first point that meets the targets, or else the nearest of those tried. If the
   * start fails, the search begins at the first point of the {@link #spread} that does not. If they
   * all do, it returns the start.
   */
  public static List<Double> find(List<Double> start, Trials trials, int mostTrials) {
    return new TargetSearch(trials, mostTrials).from(start);
  }

  /**
   * Searches for a point that meets the targets with the help of a model: trials that are cheap and
   * smooth, and nearly the same as the real ones. The model, less its bias at the best point so
   * far, proposes each next point. The usual search takes over once a proposal is not clearly
   * better.
   */
  public static List<Double> find(List<Double> start, Trials trials, int mostTrials, Trials model) {
    TargetSearch search = new TargetSearch(trials, mostTrials);
    search.ask(List.of(start));
    double before = Double.POSITIVE_INFINITY;
    while (!search.allFailed() && !search.over() && search.record < CORRECTION_RATIO * before) {
      before = search.record;
      search.ask(List.of(search.corrected(model)));
    }
    return search.from(start);
  }

  /**
   * Searches a model, for a point that meets the targets with room to spare for a trial's noise.
   */
  public static List<Double> findInModel(List<Double> start, Trials model) {
    return find(
        start, changed(model, misses -> misses.mapDivide(MODEL_MISS)), MODEL_TRIALS * start.size());
  }

  private List<Double> corrected(Trials model) {
    List<Double> best = best();
    RealVector bias =
        new ArrayRealVector(misses(best))
            .subtract(new ArrayRealVector(model.at(List.of(best)).get(0)));
    return bias.isNaN() ? best : findInModel(best, changed(model, bias::add));
  }

  private static Trials changed(Trials trials, UnaryOperator<RealVector> change) {
    return points ->
        trials.at(points).stream()
            .map(misses -> change.apply(new ArrayRealVector(misses)).toArray())
            .toList();
  }

  private List<Double> from(List<Double> start) {
    ask(List.of(start));
    for (List<Double> point : spread(start.size())) {
      if (allFailed()) {
        ask(List.of(point));
      }
    }
    if (allFailed()) {
      return start;
    }
    double before;
    do {
      before = record;
      for (int pass = 0; pass < STEPS.length && !over(); pass++) {
        pass(STEPS[pass]);
      }
    } while (!over() && record < before / 2);
    return best();
  }

  /**
   * Points all over the cube: its centre and the next two of Sobol's sequence, its corners, and
   * then more of the sequence. The corners come early because trials mostly fail on one side of a
   * line.
   */
  public static List<List<Double>> spread(int keys) {
    List<List<Double>> points =
        Stream.generate(new SobolSequenceGenerator(keys)::nextVector)
            .skip(1)
            .limit(3 + 4L * keys)
            .map(vector -> Arrays.stream(vector).mapToObj(TargetSearch::rounded).toList())
            .collect(Collectors.toCollection(ArrayList::new));
    points.addAll(3, IntStream.range(0, 1 << keys).mapToObj(bits -> corner(bits, keys)).toList());
    return points;
  }

  private static List<Double> corner(int bits, int keys) {
    return IntStream.range(0, keys).mapToObj(key -> (double) ((bits >> key) & 1)).toList();
  }

  private static double rounded(double coordinate) {
    return Math.rint(PLACES * coordinate) / PLACES;
  }

  private boolean allFailed() {
    return known.values().stream().allMatch(misses -> misses[0] == FAILURE);
  }

  public static boolean met(double[] misses) {
    return Arrays.stream(misses).allMatch(miss -> Math.abs(miss) <= 1);
  }

  public static double distance(double[] misses) {
    return new ArrayRealVector(misses).getNorm();
  }

  private List<Double> best() {
    Comparator<double[]> nearest =
        Comparator.comparing((double[] each) -> !met(each)).thenComparing(TargetSearch::distance);
    return Collections.min(known.keySet(), Comparator.comparing(this::misses, nearest));
  }

  private boolean over() {
    return known.size() >= mostTrials || met(misses(best()));
  }

  private double[] misses(List<Double> point) {
    return requireNonNull(known.get(point));
  }

  private void ask(List<List<Double>> points) {
    List<List<Double>> fresh =
        points.stream()
            .filter(point -> !known.containsKey(point))
            .distinct()
            .limit(mostTrials - known.size())
            .toList();
    List<double[]> answers = fresh.isEmpty() ? List.of() : trials.at(fresh);
    for (int i = 0; i < fresh.size(); i++) {
      double[] misses = answers.get(i).clone();
      if (!Double.isFinite(distance(misses))) {
        Arrays.fill(misses, FAILURE);
      }
      known.put(fresh.get(i), misses);
      trialsWithoutProgress =
          distance(misses) < PROGRESS_RATIO * record ? 0 : trialsWithoutProgress + 1;
      record = trialsWithoutProgress == 0 ? distance(misses) : record;
    }
  }

  private void require(List<List<Double>> points) {
    if (!known.keySet().containsAll(points)
        && trialsWithoutProgress >= PATIENCE * points.get(0).size()) {
      throw new PassEnded();
    }
    ask(points);
    if (over()) {
      throw new PassEnded();
    }
  }

  /**
   * The point for one of the optimiser's vectors. The optimiser sizes its first step by the start's
   * distance from zero, so its coordinates are shifted to run from one to two.
   */
  private static List<Double> point(double[] shifted) {
    return Arrays.stream(shifted).mapToObj(x -> rounded(x - 1)).toList();
  }

  private void pass(double step) {
    trialsWithoutProgress = 0;
    List<Double> start = best();
    double[] first = start.stream().mapToDouble(x -> 1 + x).toArray();
    Function<double[], List<Double>> place =
        shifted -> Arrays.equals(shifted, first) ? start : point(shifted);
    MultivariateVectorFunction value =
        shifted -> {
          require(List.of(place.apply(shifted)));
          return misses(place.apply(shifted));
        };
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.25)
          .withParameterRelativeTolerance(0.5 / PLACES)
          .withCostRelativeTolerance(1e-4)
          .optimize(
              new LeastSquaresBuilder()
                  .start(first)
                  .model(value, shifted -> slopes(place.apply(shifted), step).getData())
                  .target(new double[misses(start).length])
                  .parameterValidator(shifted -> shifted.map(x -> Portable.clamp(x, 1, 2)))
                  .lazyEvaluation(true)
                  .maxEvaluations(Integer.MAX_VALUE)
                  .maxIterations(Integer.MAX_VALUE)
                  .build());
    } catch (PassEnded | ConvergenceException ended) {
      // The best point so far is the answer, however the pass ended.
      return;
    }
  }

  private RealMatrix slopes(List<Double> point, double step) {
    List<List<Double>> beside =
        IntStream.range(0, point.size()).mapToObj(key -> beside(point, key, step)).toList();
    require(beside);
    RealVector here = new ArrayRealVector(misses(point));
    RealMatrix slopes = new Array2DRowRealMatrix(here.getDimension(), point.size());
    for (int key = 0; key < point.size(); key++) {
      List<Double> other = beside.get(key);
      if (misses(other)[0] == FAILURE) {
        other = moved(point, key, point.get(key) - other.get(key));
        require(List.of(other));
      }
      if (misses(other)[0] == FAILURE || other.get(key).equals(point.get(key))) {
        continue;
      }
      RealVector slope =
          new ArrayRealVector(misses(other))
              .subtract(here)
              .mapDivide(other.get(key) - point.get(key));
      // If the key is at a bound and improving would take it past, leave its derivatives at zero.
      // The optimiser then moves only the other keys.
      if (point.get(key) != (slope.dotProduct(here) > 0 ? 0 : 1)) {
        slopes.setColumnVector(key, slope);
      }
    }
    return slopes;
  }

  /**
   * A point for a finite difference in one key. It reuses a point that has been tried if that
   * differs only in this key, by about a step.
   */
  private List<Double> beside(List<Double> point, int key, double step) {
    ToDoubleFunction<List<Double>> gap = other -> Math.abs(other.get(key) - point.get(key));
    return known.keySet().stream()
        .filter(
            other ->
                IntStream.range(0, point.size())
                    .allMatch(i -> i == key || other.get(i).equals(point.get(i))))
        .filter(other -> gap.applyAsDouble(other) > step / 3 && gap.applyAsDouble(other) < 2 * step)
        .min(Comparator.comparingDouble(gap))
        .orElseGet(() -> moved(point, key, point.get(key) < 0.5 ? step : -step));
  }

  private static List<Double> moved(List<Double> point, int key, double by) {
    List<Double> moved = new ArrayList<>(point);
    moved.set(key, rounded(Portable.clamp(point.get(key) + by, 0, 1)));
    return List.copyOf(moved);
  }
}
