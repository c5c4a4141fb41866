package dev.oikos.language.compiler;

import dev.oikos.language.equations.Operation;

/**
 * A term that only compares one column with a common number, as {@code coins < 1} does. Written as
 * arithmetic, which the JIT compiler vectorises, that is four times as fast.
 *
 * @param direction 1 if the strict test is for rows below the bound, and −1 if above it
 * @param strict false if the term is the opposite of that test
 */
record Threshold(double direction, boolean strict, Kernel.Loop general) implements Kernel.Loop {
  /** Twice this factor takes even the smallest positive number beyond 1. */
  private static final double HUGE = 0x1p1023;

  /** Takes the loop of an operation on one column and one common number, and may improve on it. */
  static Kernel.Loop of(Operation operation, boolean columnFirst, Kernel.Loop general) {
    double direction = columnFirst ? 1 : -1;
    return switch (operation) {
      case LESS -> new Threshold(direction, true, general);
      case MORE -> new Threshold(-direction, true, general);
      case AT_LEAST -> new Threshold(direction, false, general);
      case AT_MOST -> new Threshold(-direction, false, general);
      default -> general;
    };
  }

  @Override
  public void run(double[][] columns, double[] scalars, double[] into, int count) {
    double bound = scalars[0];
    if (Double.isInfinite(bound)) {
      general.run(columns, scalars, into, count);
      return;
    }
    double[] column = columns[0];
    double stretch = direction * HUGE;
    double otherwise = strict ? 0 : 1;
    for (int row = 0; row < count; row++) {
      into[row] =
          Math.abs(otherwise - Math.min(1, Math.max(0, (bound - column[row]) * stretch * HUGE)));
    }
  }
}
