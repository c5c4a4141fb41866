package dev.oikos.util.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A quadratic in a few coordinates, which is zero at its centre. */
record Quadratic(RealVector centre, RealVector gradient, RealMatrix hessian) {

  /** Makes one from the coefficients of its {@link #terms}. */
  static Quadratic of(RealVector centre, RealVector coefficients) {
    int size = centre.getDimension();
    RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
    int term = size;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++, term++) {
        hessian.addToEntry(i, j, coefficients.getEntry(term));
        hessian.addToEntry(j, i, coefficients.getEntry(term));
      }
    }
    return new Quadratic(centre, coefficients.getSubVector(0, size), hessian);
  }

  /** The coordinates of a step, and then their products in pairs. */
  static RealVector terms(RealVector step) {
    RealVector terms = step;
    for (int i = 0; i < step.getDimension(); i++) {
      terms = terms.append(step.getSubVector(0, i + 1).mapMultiply(step.getEntry(i)));
    }
    return terms;
  }

  double at(RealVector point) {
    RealVector step = point.subtract(centre);
    return step.dotProduct(gradient) + step.dotProduct(hessian.operate(step)) / 2;
  }

  RealVector slope(RealVector point) {
    return gradient.add(hessian.operate(point.subtract(centre)));
  }

  /**
   * Its lowest point within a box, whether or not it is convex. There each coordinate is at one of
   * its ends or has no slope, and with so few coordinates all those cases can be tried.
   */
  RealVector leastWithin(Box box) {
    List<RealVector> cases = List.of(centre);
    for (int i = 0; i < centre.getDimension(); i++) {
      List<RealVector> longer = new ArrayList<>();
      for (RealVector shorter : cases) {
        for (double end :
            new double[] {Double.NaN, box.low().getEntry(i), box.high().getEntry(i)}) {
          RealVector next = shorter.copy();
          next.setEntry(i, end);
          longer.add(next);
        }
      }
      cases = longer;
    }
    RealVector least = box.low();
    for (RealVector ends : cases) {
      RealVector point = level(ends);
      if (box.holds(point) && at(point) < at(least)) {
        least = point;
      }
    }
    return least;
  }

  /** Fills in the coordinates that are NaN so that it has no slope in them, if that can be done. */
  private RealVector level(RealVector ends) {
    int[] free =
        IntStream.range(0, ends.getDimension())
            .filter(i -> Double.isNaN(ends.getEntry(i)))
            .toArray();
    if (free.length == 0) {
      return ends;
    }
    DecompositionSolver curvature =
        new LUDecomposition(hessian.getSubMatrix(free, free), Double.MIN_NORMAL).getSolver();
    if (!curvature.isNonSingular()) {
      return ends;
    }
    RealVector point = ends.copy();
    IntStream.of(free).forEach(i -> point.setEntry(i, centre.getEntry(i)));
    RealVector slope = slope(point);
    RealVector step =
        curvature.solve(
            new ArrayRealVector(IntStream.of(free).mapToDouble(slope::getEntry).toArray()));
    for (int i = 0; i < free.length; i++) {
      point.addToEntry(free[i], -step.getEntry(i));
    }
    return point;
  }
}
