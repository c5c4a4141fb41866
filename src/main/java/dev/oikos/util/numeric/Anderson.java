package dev.oikos.util.numeric;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anderson's (1965) acceleration of the search for a fixed point x = g(x). It remembers how the
 * residual g(x) − x has answered its last steps, and combines those so that the residual would be
 * least.
 */
public final class Anderson {
  private static final int MOST_REMEMBERED = 8;

  /** A step is left out if less than this share of its answer is not among those of later ones. */
  private static final double NEW_PART = 1e-3;

  private final double damping;
  private final double longestStep;

  /** The latest first. */
  private final Deque<Secant> secants = new ArrayDeque<>();

  private @Nullable Secant last;

  /** A point and its residual, or the differences between two such. */
  private record Secant(double[] point, double[] residual) {
    Secant copy() {
      return new Secant(point.clone(), residual.clone());
    }

    /** Takes away the multiple of another that leaves the residuals at right angles. */
    void projectOut(Secant other, double itsSquare) {
      double multiple = Portable.dot(residual, other.residual) / itsSquare;
      for (int i = 0; i < point.length; i++) {
        point[i] -= multiple * other.point[i];
        residual[i] -= multiple * other.residual[i];
      }
    }
  }

  /**
   * Starts with nothing learned.
   *
   * @param damping the share that is stepped of whatever residual the past steps do not explain
   * @param longestStep the most that any coordinate moves at once
   */
  public Anderson(double damping, double longestStep) {
    this.damping = damping;
    this.longestStep = longestStep;
  }

  /** The point to try after this one. */
  public double[] next(double[] point, double[] residual) {
    Secant now = new Secant(point, residual).copy();
    if (last != null) {
      Secant step = now.copy();
      for (int i = 0; i < point.length; i++) {
        step.point[i] -= last.point[i];
        step.residual[i] -= last.residual[i];
      }
      secants.addFirst(step);
      if (secants.size() > MOST_REMEMBERED) {
        secants.removeLast();
      }
    }
    last = now;
    Secant best = leastResidual(now);
    double[] step = new double[point.length];
    Arrays.setAll(step, i -> best.point[i] + damping * best.residual[i] - point[i]);
    double share = Math.min(1, longestStep / largest(step));
    Arrays.setAll(step, i -> point[i] + share * step[i]);
    return step;
  }

  /** Solves the least squares by Gram-Schmidt, in which later steps take precedence. */
  private Secant leastResidual(Secant now) {
    Secant best = now.copy();
    List<Secant> basis = new ArrayList<>();
    double[] squares = new double[secants.size()];
    for (Secant secant : secants) {
      Secant own = secant.copy();
      for (int i = 0; i < basis.size(); i++) {
        own.projectOut(basis.get(i), squares[i]);
      }
      double square = Portable.dot(own.residual, own.residual);
      if (square > NEW_PART * NEW_PART * Portable.dot(secant.residual, secant.residual)) {
        squares[basis.size()] = square;
        basis.add(own);
        best.projectOut(own, square);
      }
    }
    return best;
  }

  /** The largest absolute value, which is NaN if any is. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
