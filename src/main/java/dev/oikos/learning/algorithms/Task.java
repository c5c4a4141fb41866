package dev.oikos.learning.algorithms;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Input;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a learner is asked to do.
 *
 * @param budget the households' budget, which gives the limits on their actions
 * @param steps how many training periods there will be
 * @param rowsPerStep the most transitions that one period brings
 * @param start a saved policy to train further, or null to start from random weights
 * @param drawing null unless the learner draws its own states
 */
public record Task(
    long seed,
    Engine engine,
    Profile profile,
    List<Input> inputs,
    Budget budget,
    int actions,
    List<Integer> hidden,
    long steps,
    int rowsPerStep,
    @Nullable DenseModel start,
    @Nullable StateSpace drawing) {

  /**
   * What a learner needs in order to draw states for itself.
   *
   * @param economies how many training economies there are
   * @param capital the scale on which capital is drawn, up to its most
   */
  public record StateSpace(Model model, int economies, Scaling capital) {}

  StateSpace space() {
    return Objects.requireNonNull(drawing);
  }

  /** Our settings, or the paper's with Stable-Baselines3's semantics. */
  public enum Profile {
    TUNED,
    PAPER
  }

  boolean paper() {
    return profile == Profile.PAPER;
  }

  /** The rows that a model-free learner gets. */
  public ExperienceLayout rewardLayout() {
    return new ExperienceLayout(inputs.size(), actions, false, 0);
  }

  /** How the off-policy learners' outputs become actions. */
  ActionMap boundedMap() {
    return paper() ? ActionMap.stretched(budget) : ActionMap.boundedLogit(budget);
  }

  public Task on(Engine other) {
    return new Task(
        seed, other, profile, inputs, budget, actions, hidden, steps, rowsPerStep, start, drawing);
  }

  /**
   * A policy's initial weights: the fresh ones, overwritten in place by those of the saved policy
   * if there is one.
   */
  float[] firstWeights(ActionMap map, Shape shape, float[] fresh) {
    if (start != null) {
      map.restore(start, shape, fresh);
    }
    return fresh;
  }

  /** The random key from which one network's initial weights are drawn. */
  long weightKey(int network) {
    return Draws.key(seed, Draws.Purpose.WEIGHTS, network, 0);
  }

  /** The key of one of an update's random streams. */
  long updateKey(int stream, long update) {
    return Draws.key(seed, Draws.Purpose.UPDATE, stream, update);
  }

  /** A schedule's value at a step of training. */
  double at(Hyperparameters.Falling value, long step) {
    return Portable.between(value.first(), value.last(), Math.min(1, (double) step / steps));
  }
}
