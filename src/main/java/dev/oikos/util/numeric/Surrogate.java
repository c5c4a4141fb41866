package dev.oikos.util.numeric;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A cheap stand-in for a costly function: its rise above the best trial, as a polynomial of the
 * fourth degree that is fitted to all the trials by kriging. The quadratic part is free, so a
 * quadratic is matched exactly. The higher terms are as small as the trials allow, and let it
 * follow a valley that bends.
 *
 * @param steps from the best trial to each of the others
 * @param weights of each such trial's higher terms
 * @param unlikeliness the fit's restricted log likelihood with its sign turned, up to a constant
 */
record Surrogate(
    Quadratic quadratic, List<RealVector> steps, RealVector weights, double unlikeliness) {
  /** The variance of the terms of the fourth degree, against that of the cubic ones. */
  private static final double QUARTIC = 3;

  /**
   * High up a valley's walls, a function may be far from any such polynomial. These are the degrees
   * to which high trials may be distrusted, of which the likeliest is taken.
   */
  private static final double[] DISTRUST = {0.3, 0.01, 10, 300, 0.0003};

  /** The share by which each variance is raised, which keeps their matrix positive definite. */
  private static final double JITTER = 1e-10;

  private static final int MOST_NEWTON_STEPS = 30;

  /** Fits one to the trials that succeeded, of which there must be two or more. */
  static Surrogate fit(TriedPoints tried) {
    RealVector best = tried.best();
    List<RealVector> others = tried.succeeded().stream().filter(x -> !x.equals(best)).toList();
    List<RealVector> steps = others.stream().map(point -> point.subtract(best)).toList();
    RealVector rises =
        new ArrayRealVector(others.stream().mapToDouble(tried::cost).toArray())
            .mapSubtract(tried.cost(best));
    return DoubleStream.of(DISTRUST)
        .mapToObj(distrust -> fit(best, steps, rises, distrust))
        .min(Comparator.comparingDouble(Surrogate::unlikeliness))
        .orElseThrow();
  }

  /** Generalised least squares for the quadratic, whose residuals give the higher terms. */
  private static Surrogate fit(
      RealVector best, List<RealVector> steps, RealVector rises, double distrust) {
    CholeskyDecomposition covariance =
        new CholeskyDecomposition(covariance(steps, rises, distrust), 0, 0);
    RealMatrix root = covariance.getL();
    RealMatrix terms =
        MatrixUtils.createRealMatrix(
            steps.stream().map(step -> Quadratic.terms(step).toArray()).toArray(double[][]::new));
    RealMatrix whitened = terms.copy();
    for (int term = 0; term < terms.getColumnDimension(); term++) {
      whitened.setColumnVector(term, whiten(root, terms.getColumnVector(term)));
    }
    SingularValueDecomposition design = new SingularValueDecomposition(whitened);
    RealVector coefficients = design.getSolver().solve(whiten(root, rises));
    RealVector residuals = rises.subtract(terms.operate(coefficients));
    int spare = Math.max(0, steps.size() - terms.getColumnDimension());
    double unlikeliness =
        spare * Portable.log(whiten(root, residuals).getNorm() + Double.MIN_NORMAL)
            + DoubleStream.concat(
                    IntStream.range(0, steps.size()).mapToDouble(i -> root.getEntry(i, i)),
                    DoubleStream.of(design.getSingularValues()).limit(design.getRank()))
                .map(Portable::log)
                .reduce(0, Double::sum);
    return new Surrogate(
        Quadratic.of(best, coefficients),
        steps,
        covariance.getSolver().solve(residuals),
        unlikeliness);
  }

  /** That of the trials' departures from the quadratic. */
  private static RealMatrix covariance(List<RealVector> steps, RealVector rises, double distrust) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(steps.size(), steps.size());
    for (int i = 0; i < steps.size(); i++) {
      for (int j = 0; j < steps.size(); j++) {
        covariance.setEntry(i, j, kernel(steps.get(i).dotProduct(steps.get(j))));
      }
      double height = rises.getEntry(i) / (rises.getMaxValue() + Double.MIN_NORMAL);
      double error = distrust * height * height * Math.sqrt(height);
      covariance.multiplyEntry(i, i, 1 + JITTER);
      covariance.addToEntry(i, i, error * error + JITTER * JITTER);
    }
    return covariance;
  }

  /** The covariance of the higher terms at two steps, given the steps' inner product. */
  private static double kernel(double product) {
    return product * product * product * (1 + QUARTIC * product);
  }

  private static RealVector whiten(RealMatrix root, RealVector values) {
    RealVector whitened = values.copy();
    MatrixUtils.solveLowerTriangularSystem(root, whitened);
    return whitened;
  }

  double at(RealVector point) {
    RealVector step = point.subtract(quadratic.centre());
    double rise = quadratic.at(point);
    for (int i = 0; i < steps.size(); i++) {
      rise += weights.getEntry(i) * kernel(step.dotProduct(steps.get(i)));
    }
    return rise;
  }

  /** Its expansion to the second order around a point. */
  private Quadratic around(RealVector point) {
    RealVector step = point.subtract(quadratic.centre());
    RealVector gradient = quadratic.slope(point);
    RealMatrix hessian = quadratic.hessian();
    for (int i = 0; i < steps.size(); i++) {
      RealVector other = steps.get(i);
      double product = step.dotProduct(other);
      double slope = product * product * (3 + 4 * QUARTIC * product);
      double curvature = product * (6 + 12 * QUARTIC * product);
      gradient = gradient.combine(1, weights.getEntry(i) * slope, other);
      hessian = hessian.add(other.mapMultiply(weights.getEntry(i) * curvature).outerProduct(other));
    }
    return new Quadratic(point, gradient, hessian);
  }

  /** The point that can be tried nearest to its minimum in a box, by Newton's method. */
  RealVector leastWithin(Box box) {
    RealVector least = box.nearest(quadratic.centre());
    double radius = 1;
    for (int i = 0; i < MOST_NEWTON_STEPS && radius > 0.1 / TriedPoints.PLACES; i++) {
      RealVector next = around(least).leastWithin(box.around(least, radius));
      double step = next.getLInfDistance(least);
      boolean lower = at(next) < at(least);
      radius = lower ? 2 * step : step / 3;
      least = lower ? next : least;
    }
    return TriedPoints.rounded(least);
  }
}
