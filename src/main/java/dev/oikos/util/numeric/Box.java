package dev.oikos.util.numeric;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** The points whose coordinates each lie between two ends. */
record Box(RealVector low, RealVector high) {
  static Box unitCube(int size) {
    return new Box(new ArrayRealVector(size, 0.0), new ArrayRealVector(size, 1.0));
  }

  RealVector nearest(RealVector point) {
    return new ArrayRealVector(
        IntStream.range(0, point.getDimension())
            .mapToDouble(i -> Portable.clamp(point.getEntry(i), low.getEntry(i), high.getEntry(i)))
            .toArray());
  }

  boolean holds(RealVector point) {
    return !point.isNaN() && nearest(point).getLInfDistance(point) == 0;
  }

  /** The part of it that is within a distance of a point in every coordinate. */
  Box around(RealVector point, double distance) {
    return new Box(nearest(point.mapSubtract(distance)), nearest(point.mapAdd(distance)));
  }

  /** The slice of it in which one coordinate has a given value. */
  Box slice(int coordinate, double value) {
    Box slice = new Box(low.copy(), high.copy());
    slice.low.setEntry(coordinate, value);
    slice.high.setEntry(coordinate, value);
    return slice;
  }
}
