package dev.oikos.language.equations;

import dev.oikos.util.numeric.Portable;
import org.apache.commons.math3.special.Erf;

/** A distribution whose draws follow from its arguments and a uniform number. */
public enum Law {
  NORMAL("mean, sd", "Its sd must not be negative."),
  UNIFORM("low, high", "Its low end must not be above its high end."),
  BERNOULLI("p", "Its chance must be from 0 to 1.");

  /** Rounding may take a chance so far beyond 0 or 1. */
  private static final double SLACK = 1e-12;

  private final String arguments;
  private final String demand;

  Law(String arguments, String demand) {
    this.arguments = arguments;
    this.demand = demand;
  }

  /** The names of its arguments, between commas. */
  String arguments() {
    return arguments;
  }

  /** What its arguments must be, as a sentence. */
  public String demand() {
    return demand;
  }

  /**
   * Replaces uniform numbers by draws, or by NaN where the arguments are impossible.
   *
   * @param second the first argument again, if there is only one
   */
  public void draw(double[] first, double[] second, double[] uniform, int count) {
    if (this == BERNOULLI) {
      for (int i = 0; i < count; i++) {
        boolean possible = first[i] >= -SLACK && first[i] <= 1 + SLACK;
        uniform[i] = possible ? Arithmetic.less(uniform[i], first[i]) : Double.NaN;
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      double width = this == NORMAL ? second[i] : second[i] - first[i];
      double standard = this == NORMAL ? standardNormal(uniform[i]) : uniform[i];
      uniform[i] = width >= 0 ? first[i] + width * standard : Double.NaN;
    }
  }

  private static double standardNormal(double uniform) {
    return Math.sqrt(2) * Erf.erfInv(Portable.clamp(2 * uniform - 1, -1 + 0x1p-53, 1 - 0x1p-53));
  }
}
