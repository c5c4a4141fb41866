package dev.oikos.learning.neural;

import dev.oikos.util.numeric.Portable;

/** Adam (Kingma and Ba, 2015), with epsilon added after the bias correction, as in PyTorch. */
public final class Adam {
  private static final float FIRST_DECAY = 0.9f;
  private static final float SECOND_DECAY = 0.999f;

  /** Keeps the moments of dead units out of the denormal range, which is slow on many CPUs. */
  private static final float FLOOR = 1e-30f;

  private Adam() {}

  /**
   * Moves the weights against the gradient.
   *
   * @param step counts from 1
   */
  public static void step(
      float[] weights,
      float[] gradient,
      float[] first,
      float[] second,
      long step,
      double rate,
      float epsilon) {
    float size = (float) (rate / (1 - Portable.pow(FIRST_DECAY, (double) step)));
    float correction = (float) (1 / Math.sqrt(1 - Portable.pow(SECOND_DECAY, (double) step)));
    // Three short loops, each of which the JIT compiler vectorises.
    for (int i = 0; i < weights.length; i++) {
      first[i] = FIRST_DECAY * first[i] + (1 - FIRST_DECAY) * gradient[i] + FLOOR;
    }
    for (int i = 0; i < weights.length; i++) {
      second[i] = SECOND_DECAY * second[i] + (1 - SECOND_DECAY) * gradient[i] * gradient[i] + FLOOR;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] -= size * first[i] / ((float) Math.sqrt(second[i]) * correction + epsilon);
    }
  }
}
