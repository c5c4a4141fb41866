package dev.oikos.util.numeric;

import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Searches the unit cube for the least of a costly function. Each coordinate is one free key of a
 * calibration. With one key it is Brent's method, around the best of an even scan. With more it is
 * a {@link TrustRegion}. The search is deterministic: given the same results, it tries the same
 * points, and with more trials it only goes further.
 */
public final class MinimumSearch {
  private static final int SCANNED = 5;

  /** With several keys, each is at last moved alone by these amounts, to show its effect. */
  private static final double[] ASIDE = {-0.05, 0.05, -0.2, 0.2};

  private final TriedPoints tried;
  private final double tolerance;

  /** Tries points, which may be done in parallel. */
  public interface Costs {
    /** The function at each point; NaN if the trial failed. */
    double[] at(List<List<Double>> points);
  }

  /** Why a search ended. */
  public enum Ending {
    /** A minimum lies within two tolerances of the best point, in each coordinate. */
    @SerializedName("converged")
    CONVERGED,
    @SerializedName("out-of-trials")
    OUT_OF_TRIALS,
    /** No better point is found, but the function is too flat or rough to show a minimum there. */
    @SerializedName("stalled")
    STALLED
  }

  /** The best point that was tried. */
  public record Least(List<Double> point, Ending ending) {
    public boolean converged() {
      return ending == Ending.CONVERGED;
    }
  }

  private MinimumSearch(TriedPoints tried, double tolerance) {
    this.tried = tried;
    this.tolerance = Math.max(tolerance, 4 / TriedPoints.PLACES);
  }

  /**
   * Searches. If every trial fails, the point is the first that was tried.
   *
   * @param tolerance about how far the point may be from the true one in each coordinate
   */
  public static Least find(int keys, Costs costs, double tolerance, int mostTrials) {
    TriedPoints tried = new TriedPoints(costs, mostTrials);
    MinimumSearch search = new MinimumSearch(tried, tolerance);
    Ending ending;
    try {
      ending = keys == 1 ? search.alongALine() : search.inACube(keys);
    } catch (TriedPoints.OutOfTrials ended) {
      ending = Ending.OUT_OF_TRIALS;
    }
    return new Least(TriedPoints.list(tried.best()), ending);
  }

  private Ending alongALine() {
    double gap = 1.0 / (SCANNED - 1);
    tried.askUntilOneSucceeds(IntStream.range(0, SCANNED).mapToObj(i -> at(i * gap)).toList());
    if (tried.allFailed()) {
      return Ending.STALLED;
    }
    double bound = tried.best().getEntry(0);
    if (bound % 1 == 0) {
      // Brent's method never tries an end, and would take many trials to creep up to one.
      tried.ask(List.of(at(bound == 0 ? tolerance : 1 - tolerance)));
    }
    double start = tried.best().getEntry(0);
    if (start % 1 != 0) {
      new BrentOptimizer(1e-12, tolerance / 2)
          .optimize(
              new UnivariateObjectiveFunction(x -> finiteCost(at(x))),
              GoalType.MINIMIZE,
              MaxEval.unlimited(),
              new SearchInterval(Math.max(0, start - gap), Math.min(1, start + gap), start));
    }
    return Ending.CONVERGED;
  }

  private static RealVector at(double coordinate) {
    return TriedPoints.rounded(new ArrayRealVector(1, coordinate));
  }

  /**
   * A trial that failed counts as somewhat worse than the worst so far, since a huge cost would
   * spoil the optimiser's parabolas.
   */
  private double finiteCost(RealVector point) {
    double cost = tried.cost(point);
    DoubleSummaryStatistics others = tried.range();
    double worst = others.getMax();
    double worse = 2 * worst - others.getMin() + 1e-6 * Math.abs(worst) + Double.MIN_NORMAL;
    return Double.isNaN(cost) ? worse : cost;
  }

  /** If a move of one key alone finds a better point, the search goes on from there. */
  private Ending inACube(int keys) {
    TrustRegion region = new TrustRegion(tried, keys, tolerance);
    tried.askUntilOneSucceeds(region.firstPoints());
    while (!tried.allFailed()) {
      Ending ending = region.descend();
      RealVector best = tried.best();
      moveEachKeyAlone(best);
      if (tried.best().equals(best)) {
        return ending;
      }
    }
    return Ending.STALLED;
  }

  private void moveEachKeyAlone(RealVector from) {
    List<RealVector> moves = new ArrayList<>();
    for (double by : ASIDE) {
      for (int key = 0; key < from.getDimension(); key++) {
        moves.add(TriedPoints.moved(from, key, by));
      }
    }
    try {
      tried.ask(moves);
    } catch (TriedPoints.OutOfTrials ended) {
      // The answer does not rest on these moves, so they take only the trials that are left.
    }
  }
}
