package dev.oikos.learning;

import dev.oikos.network.Engine;
import dev.oikos.network.Input;
import dev.oikos.numeric.Draws;
import dev.oikos.numeric.Portable;
import java.util.List;

/**
 * What a learner is asked to do.
 *
 * @param steps how many training periods there will be
 * @param rowsPerStep the most transitions that one period brings
 */
public record Task(
    long seed,
    Engine engine,
    Profile profile,
    List<Input> inputs,
    int actions,
    List<Integer> hidden,
    long steps,
    int rowsPerStep) {

  /** Our settings, or the paper's with Stable-Baselines3's semantics. */
  public enum Profile {
    TUNED,
    PAPER
  }

  boolean paper() {
    return profile == Profile.PAPER;
  }

  public Transitions.Layout layout(boolean budget) {
    return new Transitions.Layout(inputs.size(), actions, budget);
  }

  /** The key of one network's starting weights. */
  long weightKey(int network) {
    return Draws.key(seed, Draws.Purpose.WEIGHTS, network, 0);
  }

  /** The key of one of an update's random streams. */
  long updateKey(int stream, long update) {
    return Draws.key(seed, Draws.Purpose.UPDATE, stream, update);
  }

  /** A value that falls geometrically over training. */
  double at(Method.Falling value, long step) {
    return Portable.between(value.first(), value.last(), Math.min(1, (double) step / steps));
  }
}
