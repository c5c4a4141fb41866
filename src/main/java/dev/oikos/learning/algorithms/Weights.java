package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Adam;
import dev.oikos.learning.neural.GradientBasis;
import dev.oikos.learning.neural.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Numbers that are being trained, with their gradient and Adam's moments. */
public final class Weights {
  public static final float EPSILON = 1e-8f;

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
  public static Weights of(
      String name, Task task, Shape shape, float[] initial, float epsilon, LearnerState state) {
    Weights weights = new Weights(name, initial, epsilon, state);
    for (int layer = 0; layer < shape.depth() && !task.paper(); layer++) {
      if (Math.max(shape.inputsOf(layer), shape.outputsOf(layer)) <= GradientBasis.MOST_UNITS) {
        GradientBasis basis = new GradientBasis(shape, layer);
        String prefix = name + ".layer" + layer + ".";
        basis.state().forEach((part, array) -> state.keep(prefix + part, array));
        weights.bases.add(basis);
      }
    }
    return weights;
  }

  /** Takes one step of Adam, which may overwrite the gradient. */
  public void descend(double rate) {
    long step = steps.incrementAndGet();
    if (bases.isEmpty()) {
      Adam.step(values, gradient, first, second, step, rate, epsilon);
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
    Adam.step(change, gradient, first, second, step, rate, epsilon);
    bases.forEach(basis -> basis.back(change));
    for (int i = 0; i < values.length; i++) {
      values[i] += change[i];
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
