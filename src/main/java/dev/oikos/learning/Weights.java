package dev.oikos.learning;

import dev.oikos.network.Adam;
import dev.oikos.network.Rotation;
import dev.oikos.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers that are being trained, with their gradient and Adam's moments. */
final class Weights {
  static final float EPSILON = 1e-8f;

  private static final int OBSERVE_EVERY = 4;
  private static final int REFRESH_EVERY = 50;

  final float[] values;
  final float[] gradient;
  private final float[] first;
  private final float[] second;
  private final long[] steps;
  private final float epsilon;
  private final List<Rotation> rotations = new ArrayList<>();
  private final float[] change;

  Weights(float[] initial, float epsilon, Memory memory) {
    this.epsilon = epsilon;
    values = memory.keep(initial);
    gradient = new float[initial.length];
    change = new float[initial.length];
    first = memory.keep(new float[initial.length]);
    second = memory.keep(new float[initial.length]);
    steps = memory.counters(1);
  }

  /** A network's weights. In the tuned profile, Adam works in each layer's {@link Rotation}. */
  static Weights of(Task task, Shape shape, float[] initial, float epsilon, Memory memory) {
    Weights weights = new Weights(initial, epsilon, memory);
    for (int layer = 0; layer < shape.depth() && !task.paper(); layer++) {
      if (Math.max(shape.inputsOf(layer), shape.outputsOf(layer)) <= Rotation.MOST_UNITS) {
        Rotation rotation = new Rotation(shape, layer);
        rotation.state().forEach(memory::keep);
        weights.rotations.add(rotation);
      }
    }
    return weights;
  }

  /** One step of Adam. The gradient is used up. */
  void descend(double rate) {
    long step = ++steps[0];
    if (rotations.isEmpty()) {
      Adam.step(values, gradient, first, second, step, rate, epsilon);
      return;
    }
    // The bases move fast at first, and then hardly at all.
    boolean young = step <= 20 * REFRESH_EVERY;
    for (Rotation rotation : rotations) {
      if (young || step % OBSERVE_EVERY == 0) {
        rotation.observe(gradient);
      }
      if (step <= 4 || step % (young ? REFRESH_EVERY / 5 : REFRESH_EVERY) == 0) {
        rotation.refresh();
      }
      rotation.into(gradient);
    }
    Arrays.fill(change, 0);
    Adam.step(change, gradient, first, second, step, rate, epsilon);
    rotations.forEach(rotation -> rotation.back(change));
    for (int i = 0; i < values.length; i++) {
      values[i] += change[i];
    }
  }

  /** Moves a target network's weights a share of the way towards these. */
  void pull(float[] target, double share) {
    float tau = (float) share;
    for (int i = 0; i < target.length; i++) {
      target[i] += tau * (values[i] - target[i]);
    }
  }

  /** Shrinks the gradients together so that their norm is at most the limit, and returns it. */
  static double clip(double limit, Weights... all) {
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
