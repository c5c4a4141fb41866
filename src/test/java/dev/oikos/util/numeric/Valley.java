package dev.oikos.util.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A function on the unit cube with a known least point, in a valley of random direction whose
 * curvatures are 1,000 to 1.
 *
 * @param tilt a slope that pushes the least point against its bounds, if it is at any
 */
record Valley(
    Shape shape, RealVector least, RealMatrix rotation, double[] curvatures, RealVector tilt) {

  enum Shape {
    QUADRATIC,
    /** Quadratic, with the least point at a bound of one key or more. */
    AT_A_BOUND,
    /** One wall rises exponentially, and the other in a straight line. */
    LOPSIDED,
    /** The walls level off. */
    FLARED,
    /** The floor bends, as that of Rosenbrock's function does. */
    BENT,
    /** Quadratic, but trials fail beyond a wall a tenth of the cube from the floor. */
    FAILING,
    /** The floor is a crease. */
    CREASED,
    /** Quadratic, with noise as large as the floor's rise over a tenth of the cube. */
    ROUGH
  }

  static Valley random(Shape shape, int keys, Random random) {
    double[][] normal = new double[keys][];
    Arrays.setAll(normal, row -> random.doubles(keys).map(x -> random.nextGaussian()).toArray());
    double[] curvatures = random.doubles(keys).map(x -> Math.pow(1000, x)).toArray();
    curvatures[0] = 1;
    curvatures[1] = 1000;
    RealVector least = new ArrayRealVector(random.doubles(keys, 0.05, 0.95).toArray());
    RealVector tilt = new ArrayRealVector(keys);
    for (int key = shape == Shape.AT_A_BOUND ? random.nextInt(keys) : -1; key >= 0; key--) {
      least.setEntry(key, random.nextInt(2));
      tilt.setEntry(key, (1 - 2 * least.getEntry(key)) * random.nextDouble());
    }
    RealMatrix rotation = new QRDecomposition(MatrixUtils.createRealMatrix(normal)).getQ();
    return new Valley(shape, least, rotation, curvatures, tilt);
  }

  double[] costs(List<List<Double>> points) {
    return points.stream().mapToDouble(this::at).toArray();
  }

  private double at(List<Double> point) {
    RealVector step = TriedPoints.vector(point).subtract(least);
    double[] along = rotation.operate(step).toArray();
    if (shape == Shape.BENT) {
      along[1] -= along[0] * along[0];
    }
    double sum =
        IntStream.range(0, along.length).mapToDouble(i -> curvatures[i] * wall(i, along[i])).sum();
    return switch (shape) {
      case FAILING -> along[1] > 0.1 ? Double.NaN : sum;
      case FLARED -> Math.log1p(sum / 10);
      case ROUGH -> sum + 0.01 * new Random(31L * point.hashCode()).nextGaussian();
      default -> sum + tilt.dotProduct(step);
    };
  }

  private double wall(int axis, double x) {
    return switch (shape) {
      case LOPSIDED -> (Math.expm1(3 * x) - 3 * x) / 4.5;
      case CREASED -> axis == 1 ? Math.abs(x) / 30 : x * x;
      default -> x * x;
    };
  }

  /** The largest distance of a point from the least in any key. */
  double miss(List<Double> point) {
    return TriedPoints.vector(point).getLInfDistance(least);
  }
}
