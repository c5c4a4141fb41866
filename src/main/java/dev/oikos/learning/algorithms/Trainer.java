package dev.oikos.learning.algorithms;

import dev.oikos.error.RunFailedException;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Experience;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs an algorithm, and fails the run as soon as a loss is not finite. It also records the range
 * of each input that training covered, and averages the last policies.
 */
public final class Trainer {
  private static final double AVERAGED_SHARE = 0.25;
  private static final int AVERAGE_EVERY = 10;
  private static final int LEAST_FOR_AVERAGING = 1000;

  private final Task task;
  private final AtomicLong averaged;
  private final Algorithm algorithm;
  private final int width;
  private final float[] least;
  private final float[] most;
  private final float[] average;

  /** Starts afresh, or from a saved state. */
  public Trainer(
      Task task, Hyperparameters hyperparameters, LearnerState.@Nullable Snapshot saved) {
    this.task = task;
    algorithm = hyperparameters.start(task);
    width = hyperparameters.layout(task).width();
    least = algorithm.state().keep("covered.least", new float[task.inputs().size()]);
    most = algorithm.state().keep("covered.most", new float[task.inputs().size()]);
    average = algorithm.state().keep("average.weights", algorithm.policy().weights());
    Arrays.fill(least, Float.MAX_VALUE);
    Arrays.fill(most, -Float.MAX_VALUE);
    averaged = algorithm.state().counter("average.count");
    if (saved != null) {
      algorithm.state().restore(saved);
    }
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  public void learn(long step, Experience experience) {
    algorithm.learn(step, experience);
    // The first quarter of training is left out of the covered range, because the
    // untrained policy strays through states without learning what to do in them.
    if (4 * step >= task.steps()) {
      cover(algorithm.drawnInputs(), experience);
    }
    if (averaging(step + 1) && (task.steps() - step - 1) % AVERAGE_EVERY == 0) {
      float share = 1f / averaged.incrementAndGet();
      float[] latest = algorithm.policy().weights();
      for (int i = 0; i < average.length; i++) {
        average[i] += share * (latest[i] - average[i]);
      }
    }
    for (Algorithm.Loss loss : algorithm.losses()) {
      if (!Double.isFinite(loss.value())) {
        throw diverged(step, loss.name().replace('_', ' ') + " is " + loss.value());
      }
    }
  }

  /**
   * Whether the policy after so many steps is part of the final average. The tuned profile returns
   * the mean of its last policies' weights, which cancels much of their noise.
   */
  private boolean averaging(long steps) {
    return !task.paper()
        && steps > (1 - AVERAGED_SHARE) * task.steps()
        && task.steps() >= LEAST_FOR_AVERAGING;
  }

  private void cover(@Nullable Matrix drawn, Experience experience) {
    for (int feature = 0; feature < least.length; feature++) {
      int rows = drawn == null ? experience.count() : drawn.rows();
      for (int row = 0; row < rows; row++) {
        float value =
            drawn == null ? experience.values()[row * width + feature] : drawn.get(feature, row);
        least[feature] = value < least[feature] ? value : least[feature];
        most[feature] = value > most[feature] ? value : most[feature];
      }
    }
  }

  /** The policy after so many steps. */
  public Policy policy(long steps, List<Policy.Setting> calibration) {
    DenseModel model = algorithm.policy();
    if (steps == task.steps() && averaging(steps)) {
      model = new DenseModel(model.shape(), average.clone());
    }
    for (float weight : model.weights()) {
      if (!Float.isFinite(weight)) {
        throw diverged(steps, "policy has a weight of " + weight);
      }
    }
    List<Policy.Range> ranges = new ArrayList<>();
    for (int i = 0; i < least.length && least[0] <= most[0]; i++) {
      Input input = task.inputs().get(i);
      ranges.add(
          new Policy.Range(input.scaling().unscale(least[i]), input.scaling().unscale(most[i])));
    }
    return new Policy(task.inputs(), model, List.copyOf(ranges), calibration);
  }

  private static RunFailedException diverged(long step, String what) {
    return new RunFailedException(
        "Training diverged at step %s: the %s. Lower training.learning-rate, or use a less extreme calibration."
            .formatted(step, what));
  }
}
