package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Input;
import dev.oikos.model.Kind.Choice;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a learner is asked to do.
 *
 * @param choices the policy's outputs. Each is a share, above 0 and at most 1, which a model scales
 *     to its own units
 * @param steps how many training periods there will be
 * @param markets how many copies of the model train side by side
 * @param rowsPerStep the most transitions that one period brings
 * @param start a saved policy to train further, or null to start from random weights
 */
public record Task(
    long seed,
    Engine engine,
    Profile profile,
    List<Input> inputs,
    List<Choice> choices,
    List<Integer> hidden,
    long steps,
    int markets,
    int rowsPerStep,
    @Nullable DenseModel start) {

  public int actions() {
    return choices.size();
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
    return new ExperienceLayout(inputs.size(), actions(), List.of());
  }

  /** How the off-policy learners' outputs become actions. */
  ActionMap boundedMap() {
    Choice first = choices.get(0);
    return paper()
        ? ActionMap.stretched(first.least(), first.most())
        : ActionMap.boundedLogit(first.least(), first.most());
  }

  public Task on(Engine other) {
    return new Task(
        seed, other, profile, inputs, choices, hidden, steps, markets, rowsPerStep, start);
  }

  /** The random key from which one network's initial weights are drawn. */
  public long weightKey(int network) {
    return Draws.key(seed, Draws.Purpose.WEIGHTS, network, 0);
  }

  /** The key of one of an update's random streams. */
  public long updateKey(int stream, long update) {
    return Draws.key(seed, Draws.Purpose.UPDATE, stream, update);
  }

  /** A schedule's value at a step of training. */
  public double at(Hyperparameters.Falling value, long step) {
    return Portable.between(value.first(), value.last(), Math.min(1, (double) step / steps));
  }
}
