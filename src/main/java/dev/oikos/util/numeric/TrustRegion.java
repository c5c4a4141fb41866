package dev.oikos.util.numeric;

import dev.oikos.util.numeric.MinimumSearch.Ending;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Descends in several coordinates, by trying the lowest nearby point of a {@link Surrogate} and
 * fitting that again.
 *
 * <p>Short steps do not show that a minimum is near, since in a narrow valley every step is short
 * unless it follows the floor. So the search converges only once it has found the floor, and seen
 * it rise at two tolerances from the best point.
 */
final class TrustRegion {
  private static final double FIRST_RADIUS = 0.3;

  /** A rise bears out the surrogate if it is between these multiples of what that foresaw. */
  private static final double LEAST_RISE = 0.75;

  private static final double MOST_RISE = 1.5;

  private final TriedPoints tried;
  private final int keys;
  private final Box cube;
  private final double tolerance;

  TrustRegion(TriedPoints tried, int keys, double tolerance) {
    this.tried = tried;
    this.keys = keys;
    cube = Box.unitCube(keys);
    this.tolerance = Math.min(tolerance, FIRST_RADIUS / 2);
  }

  /** Enough points for a first surrogate, around the middle of the cube. */
  List<RealVector> firstPoints() {
    return stencil(new ArrayRealVector(keys, 0.5), alongEachKey(FIRST_RADIUS));
  }

  private RealMatrix alongEachKey(double length) {
    return MatrixUtils.createRealIdentityMatrix(keys).scalarMultiply(length);
  }

  /**
   * The fewest points that determine a quadratic: a centre, a step either way along each column,
   * and a step along each pair of columns together. Near a bound, all are shifted inwards.
   */
  private List<RealVector> stencil(RealVector near, RealMatrix steps) {
    List<RealVector> moves = new ArrayList<>(List.of(new ArrayRealVector(keys)));
    for (int i = 0; i < keys; i++) {
      moves.add(steps.getColumnVector(i));
      moves.add(steps.getColumnVector(i).mapMultiply(-1));
    }
    for (int i = 0; i < keys; i++) {
      for (int j = 0; j < i; j++) {
        moves.add(steps.getColumnVector(i).add(steps.getColumnVector(j)));
      }
    }
    RealVector centre = near;
    for (RealVector move : moves) {
      centre = cube.nearest(centre.add(move)).subtract(move);
    }
    return moves.stream().map(centre::add).map(TriedPoints::rounded).toList();
  }

  /** Goes on from the best point so far, of which there must be one. */
  Ending descend() {
    if (!findEnoughPoints()) {
      return Ending.STALLED;
    }
    double radius = FIRST_RADIUS;
    RealVector doubted = null;
    while (true) {
      RealVector best = tried.best();
      Surrogate surrogate = Surrogate.fit(tried);
      RealVector next = surrogate.leastWithin(cube.around(best, radius));
      double step = next.getLInfDistance(best);
      if (step > tolerance / 4) {
        boolean fresh = !tried.has(next);
        double gained = (tried.cost(next) - tried.cost(best)) / surrogate.at(next);
        // A failed or repeated trial teaches the surrogate nothing, so the next must be nearer.
        radius =
            !fresh || Double.isNaN(gained)
                ? Math.min(radius, step) / 2
                : gained > 0.5 ? Math.max(radius, 2 * step) : step;
      } else if (best.equals(doubted)) {
        return Ending.STALLED;
      } else if (isAtAMinimum(surrogate.quadratic())) {
        return Ending.CONVERGED;
      } else {
        doubted = best;
        radius = 4 * tolerance;
      }
    }
  }

  /** If first points have failed, makes up for them with ever nearer ones around the best. */
  private boolean findEnoughPoints() {
    for (double length = FIRST_RADIUS / 2;
        tried.succeeded().size() <= 2 * keys && length > tolerance / 2;
        length /= 3) {
      tried.ask(stencil(tried.best(), alongEachKey(length)));
    }
    return tried.succeeded().size() > 2 * keys;
  }

  /**
   * Measures the slopes and curvatures around the best point afresh. If they put the minimum close
   * by, it tries the lowest ways out from there, which must all rise as foreseen. Noise, a crease
   * or a floor that was missed makes them rise otherwise.
   */
  private boolean isAtAMinimum(Quadratic guide) {
    List<RealVector> near = stencil(guide.centre(), alongAndAcross(guide.hessian()));
    tried.ask(near);
    Surrogate surrogate = Surrogate.fit(tried);
    RealVector bottom = surrogate.leastWithin(cube.around(guide.centre(), 2 * tolerance));
    if (bottom.getLInfDistance(guide.centre()) > 1.5 * tolerance
        || !tried.succeeded().containsAll(near)) {
      return false;
    }
    tried.ask(List.of(bottom));
    RealVector best = tried.best();
    List<RealVector> exits = lowestExits(surrogate, best);
    tried.ask(exits);
    return exits.stream()
        .allMatch(
            exit -> {
              double foreseen = surrogate.at(exit) - surrogate.at(best);
              double rise = tried.cost(exit) - tried.cost(best);
              return rise > LEAST_RISE * foreseen && rise < MOST_RISE * foreseen;
            });
  }

  /**
   * Steps along a valley's own axes: one tolerance along its floor, and down to a tenth of that up
   * its walls. Steps along the keys would all climb the walls, whose shape would hide the floor's.
   */
  private RealMatrix alongAndAcross(RealMatrix hessian) {
    SingularValueDecomposition axes = new SingularValueDecomposition(hessian);
    double[] curvatures = axes.getSingularValues();
    double[] lengths = new double[keys];
    for (int i = 0; i < keys; i++) {
      double share = curvatures[i] > 0 ? Math.sqrt(curvatures[keys - 1] / curvatures[i]) : 1;
      lengths[i] = Math.max(tolerance * Math.max(share, 0.1), 3 / TriedPoints.PLACES);
    }
    return axes.getV().multiply(MatrixUtils.createRealDiagonalMatrix(lengths));
  }

  /**
   * Finds the lowest point on each face of the box that reaches two tolerances from a point, and
   * keeps the lowest of them, one for each key. No way leads out through a bound.
   */
  private List<RealVector> lowestExits(Surrogate surrogate, RealVector from) {
    Box box = cube.around(from, 2 * tolerance);
    List<RealVector> exits = new ArrayList<>();
    for (int key = 0; key < keys; key++) {
      for (int side : new int[] {-1, 1}) {
        double face = from.getEntry(key) + side * 2 * tolerance;
        if (face >= 0 && face <= 1) {
          exits.add(surrogate.leastWithin(box.slice(key, face)));
        }
      }
    }
    return exits.stream()
        .distinct()
        .sorted(Comparator.comparingDouble(surrogate::at))
        .limit(keys)
        .toList();
  }
}
