package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.GradientBasis;
import dev.oikos.learning.neural.Shape;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Numbers that are being trained, with their gradient and Adam's moments. */
public final class Weights {
  public static final float EPSILON = 1e-8f;

  private static final float FIRST_DECAY = 0.9f;
  private static final float SECOND_DECAY = 0.999f;

  /** Keeps the moments of dead units out of the denormal range, which is slow on many CPUs. */
  private static final float FLOOR = 1e-30f;

  private static final int OBSERVE_EVERY = 4;
  private static final int REFRESH_EVERY = 50;

  public final float[] values;
  public final float[] gradient;
  private final float[] first;
  private final float[] second;
  private final AtomicLong steps;
  private final float epsilon;
  private final List<GradientBasis> bases = new ArrayList<>();
  private final float[] change;

  Weights(String name, float[] initial, float epsilon, LearnerState state) {
    this.epsilon = epsilon;
    values = state.keep(name + ".weights", initial);
    gradient = new float[initial.length];
    change = new float[initial.length];
    first = state.keep(name + ".first_moments", new float[initial.length]);
    second = state.keep(name + ".second_moments", new float[initial.length]);
    steps = state.counter(name + ".steps");
  }

  /**
   * A network's weights. In the tuned profile, Adam works in each layer's {@link GradientBasis}.
   */
  static Weights of(
      String name, Task task, Shape shape, float[] initial, float epsilon, LearnerState state) {
    Weights weights = new Weights(name, initial, epsilon, state);
    for (int layer = 0; layer < shape.depth() && !task.paper(); layer++) {
      if (Math.max(shape.inputsOf(layer), shape.outputsOf(layer)) <= GradientBasis.MOST_UNITS) {
        GradientBasis basis = new GradientBasis(shape, layer);
        basis.keep(name + ".layer" + layer, state::keep);
        weights.bases.add(basis);
      }
    }
    return weights;
  }

  /** Takes one step of Adam, which may overwrite the gradient. */
  public void descend(double rate) {
    long step = steps.incrementAndGet();
    if (bases.isEmpty()) {
      adam(values, step, rate);
      return;
    }
    // The bases change quickly early in training and hardly at all later, so they are updated less
    // often after the first steps.
    boolean early = step <= 20 * REFRESH_EVERY;
    for (GradientBasis basis : bases) {
      if (early || step % OBSERVE_EVERY == 0) {
        basis.observe(gradient);
      }
      if (step <= 4 || step % (early ? REFRESH_EVERY / 5 : REFRESH_EVERY) == 0) {
        basis.refresh();
      }
      basis.into(gradient);
    }
    Arrays.fill(change, 0);
    adam(change, step, rate);
    bases.forEach(basis -> basis.back(change));
    for (int i = 0; i < values.length; i++) {
      values[i] += change[i];
    }
  }

  /**
   * Moves numbers against the gradient by Adam (Kingma and Ba, 2015), with epsilon added after the
   * bias correction, as in PyTorch.
   *
   * @param step counts from 1
   */
  private void adam(float[] moved, long step, double rate) {
    float size = (float) (rate / (1 - Portable.pow(FIRST_DECAY, (double) step)));
    float correction = (float) (1 / Math.sqrt(1 - Portable.pow(SECOND_DECAY, (double) step)));
    // Three short loops, each of which the JIT compiler vectorises.
    for (int i = 0; i < moved.length; i++) {
      first[i] = FIRST_DECAY * first[i] + (1 - FIRST_DECAY) * gradient[i] + FLOOR;
    }
    for (int i = 0; i < moved.length; i++) {
      second[i] = SECOND_DECAY * second[i] + (1 - SECOND_DECAY) * gradient[i] * gradient[i] + FLOOR;
    }
    for (int i = 0; i < moved.length; i++) {
      moved[i] -= size * first[i] / ((float) Math.sqrt(second[i]) * correction + epsilon);
    }
  }

  /** Moves a target network's weights a share of the way towards these. */
  public void softUpdate(float[] target, double share) {
    float tau = (float) share;
    for (int i = 0; i < target.length; i++) {
      target[i] += tau * (values[i] - target[i]);
    }
  }

  /**
   * Scales all the gradients down by one factor, so that their joint norm is at most the limit.
   * Returns the norm before scaling.
   */
  public static double clip(double limit, Weights... all) {
    double square = 0;
    for (Weights weights : all) {
      for (float slope : weights.gradient) {
        square += (double) slope * slope;
      }
    }
    double norm = Math.sqrt(square);
    if (norm > limit) {
      float factor = (float) (limit / (norm + 1e-6));
      for (Weights weights : all) {
        for (int i = 0; i < weights.gradient.length; i++) {
          weights.gradient[i] *= factor;
        }
      }
    }
    return norm;
  }
}
