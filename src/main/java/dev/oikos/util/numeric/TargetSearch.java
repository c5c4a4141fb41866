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

  private final TriedPoints tried;
  private final Map<RealVector, double[]> known = new LinkedHashMap<>();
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
    tried = new TriedPoints(points -> note(points, trials.at(points)), mostTrials);
  }

  /**
   * Returns the first point that meets the targets, or else the nearest of those tried. If the
   * start fails, the search begins at the first point of the {@link #spread} that does not. If they
   * all do, it returns the start.
   */
  public static List<Double> find(List<Double> start, Trials trials, int mostTrials) {
    return new TargetSearch(trials, mostTrials).from(TriedPoints.vector(start));
  }

  /**
   * Searches for a point that meets the targets with the help of a model: trials that are cheap and
   * smooth, and nearly the same as the real ones. The model, less its bias at the best point so
   * far, proposes each next point. The usual search takes over once a proposal is not clearly
   * better.
   */
  public static List<Double> find(List<Double> start, Trials trials, int mostTrials, Trials model) {
    TargetSearch search = new TargetSearch(trials, mostTrials);
    search.tried.ask(List.of(TriedPoints.vector(start)));
    double before = Double.POSITIVE_INFINITY;
    while (!search.tried.allFailed()
        && !search.over()
        && search.record < CORRECTION_RATIO * before) {
      before = search.record;
      search.tried.ask(List.of(TriedPoints.vector(search.corrected(model))));
    }
    return search.from(TriedPoints.vector(start));
  }

  /**
   * Searches a model, for a point that meets the targets with room to spare for a trial's noise.
   */
  public static List<Double> findInModel(List<Double> start, Trials model) {
    return find(
        start, changed(model, misses -> misses.mapDivide(MODEL_MISS)), MODEL_TRIALS * start.size());
  }

  private List<Double> corrected(Trials model) {
    List<Double> best = TriedPoints.list(best());
    RealVector bias =
        new ArrayRealVector(misses(best()))
            .subtract(new ArrayRealVector(model.at(List.of(best)).get(0)));
    return bias.isNaN() ? best : findInModel(best, changed(model, bias::add));
  }

  private static Trials changed(Trials trials, UnaryOperator<RealVector> change) {
    return points ->
        trials.at(points).stream()
            .map(misses -> change.apply(new ArrayRealVector(misses)).toArray())
            .toList();
  }

  private List<Double> from(RealVector start) {
    try {
      tried.askUntilOneSucceeds(List.of(start));
      double before = Double.POSITIVE_INFINITY;
      while (!tried.allFailed() && !over() && record < before / 2) {
        before = record;
        for (int pass = 0; pass < STEPS.length && !over(); pass++) {
          pass(STEPS[pass]);
        }
      }
    } catch (TriedPoints.OutOfTrials ended) {
      // The nearest of the points that were tried is the answer.
    }
    return TriedPoints.list(best());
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
            .map(vector -> TriedPoints.list(TriedPoints.rounded(new ArrayRealVector(vector))))
            .collect(Collectors.toCollection(ArrayList::new));
    points.addAll(3, IntStream.range(0, 1 << keys).mapToObj(bits -> corner(bits, keys)).toList());
    return points;
  }

  private static List<Double> corner(int bits, int keys) {
    return IntStream.range(0, keys).mapToObj(key -> (double) ((bits >> key) & 1)).toList();
  }

  public static boolean met(double[] misses) {
    return Arrays.stream(misses).allMatch(miss -> Math.abs(miss) <= 1);
  }

  public static double distance(double[] misses) {
    return new ArrayRealVector(misses).getNorm();
  }

  private RealVector best() {
    Comparator<double[]> nearest =
        Comparator.comparing((double[] each) -> !met(each)).thenComparing(TargetSearch::distance);
    return Collections.min(known.keySet(), Comparator.comparing(this::misses, nearest));
  }

  private boolean over() {
    return tried.areSpent() || met(misses(best()));
  }

  private double[] misses(RealVector point) {
    return requireNonNull(known.get(point));
  }

  /** Keeps the misses of some new points, and returns their distances; NaN for a failed trial. */
  private double[] note(List<List<Double>> points, List<double[]> answers) {
    double[] distances = new double[points.size()];
    for (int i = 0; i < distances.length; i++) {
      double[] misses = answers.get(i).clone();
      distances[i] = distance(misses);
      if (!Double.isFinite(distances[i])) {
        distances[i] = Double.NaN;
        Arrays.fill(misses, FAILURE);
      }
      known.put(TriedPoints.vector(points.get(i)), misses);
      trialsWithoutProgress =
          distance(misses) < PROGRESS_RATIO * record ? 0 : trialsWithoutProgress + 1;
      record = trialsWithoutProgress == 0 ? distance(misses) : record;
    }
    return distances;
  }

  private void require(List<RealVector> points) {
    if (!known.keySet().containsAll(points)
        && trialsWithoutProgress >= PATIENCE * points.get(0).getDimension()) {
      throw new PassEnded();
    }
    tried.ask(points);
    if (over()) {
      throw new PassEnded();
    }
  }

  /**
   * The point for one of the optimiser's vectors. The optimiser sizes its first step by the start's
   * distance from zero, so its coordinates are shifted to run from one to two.
   */
  private static RealVector point(double[] shifted) {
    return TriedPoints.rounded(new ArrayRealVector(shifted).mapSubtract(1));
  }

  private void pass(double step) {
    trialsWithoutProgress = 0;
    RealVector start = best();
    double[] first = start.mapAdd(1).toArray();
    Function<double[], RealVector> place =
        shifted -> Arrays.equals(shifted, first) ? start : point(shifted);
    MultivariateVectorFunction value =
        shifted -> {
          require(List.of(place.apply(shifted)));
          return misses(place.apply(shifted));
        };
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.25)
          .withParameterRelativeTolerance(0.5 / TriedPoints.PLACES)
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

  private RealMatrix slopes(RealVector point, double step) {
    int keys = point.getDimension();
    List<RealVector> beside =
        IntStream.range(0, keys).mapToObj(key -> beside(point, key, step)).toList();
    require(beside);
    RealVector here = new ArrayRealVector(misses(point));
    RealMatrix slopes = new Array2DRowRealMatrix(here.getDimension(), keys);
    for (int key = 0; key < keys; key++) {
      double at = point.getEntry(key);
      RealVector other = beside.get(key);
      if (misses(other)[0] == FAILURE) {
        other = TriedPoints.moved(point, key, at - other.getEntry(key));
        require(List.of(other));
      }
      if (misses(other)[0] == FAILURE || other.getEntry(key) == at) {
        continue;
      }
      RealVector slope =
          new ArrayRealVector(misses(other)).subtract(here).mapDivide(other.getEntry(key) - at);
      // If the key is at a bound and improving would take it past, leave its derivatives at zero.
      // The optimiser then moves only the other keys.
      if (at != (slope.dotProduct(here) > 0 ? 0 : 1)) {
        slopes.setColumnVector(key, slope);
      }
    }
    return slopes;
  }

  /**
   * A point for a finite difference in one key. It reuses a point that has been tried if that
   * differs only in this key, by about a step.
   */
  private RealVector beside(RealVector point, int key, double step) {
    ToDoubleFunction<RealVector> gap = other -> Math.abs(other.getEntry(key) - point.getEntry(key));
    return known.keySet().stream()
        .filter(
            other ->
                IntStream.range(0, point.getDimension())
                    .allMatch(i -> i == key || other.getEntry(i) == point.getEntry(i)))
        .filter(other -> gap.applyAsDouble(other) > step / 3 && gap.applyAsDouble(other) < 2 * step)
        .min(Comparator.comparingDouble(gap))
        .orElseGet(() -> TriedPoints.moved(point, key, point.getEntry(key) < 0.5 ? step : -step));
  }
}
