package dev.oikos.input.scenario;

import dev.oikos.economy.learning.EulerSettings;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Hyperparameters.Falling;
import dev.oikos.learning.algorithms.Hyperparameters.Replaying;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.util.io.Bounds;

/** Reads an algorithm's hyperparameters over its defaults. */
final class HyperparametersReader {
  private static final Bounds RATE = Bounds.positive(Double.MAX_VALUE);
  private static final Bounds SHARE = Bounds.closed(0, 1);
  private static final Bounds WEIGHT = Bounds.positive(1e6);
  private static final int MOST_BATCH = 65_536;

  private HyperparametersReader() {}

  static Hyperparameters read(Section s, Hyperparameters usual, Task.Profile profile) {
    boolean paper = profile == Task.Profile.PAPER;
    if (usual instanceof EulerSettings.Drawn euler) {
      return new EulerSettings.Drawn(euler.model(), euler.capital(), descent(s, euler.descent()));
    }
    if (usual instanceof EulerSettings.Visited euler) {
      return new EulerSettings.Visited(
          euler.model(), descent(s, euler.descent()), s.size("outcomes", euler.outcomes(), 0, 16));
    }
    if (usual instanceof Hyperparameters.Sac sac) {
      return new Hyperparameters.Sac(replaying(s, sac.replaying(), paper));
    }
    if (usual instanceof Hyperparameters.Td3 td3) {
      Replaying replaying = replaying(s, td3.replaying(), paper);
      if (td3.critics() == 1) {
        return new Hyperparameters.Td3(replaying, 1, 1, 0, 0);
      }
      return new Hyperparameters.Td3(
          replaying,
          td3.critics(),
          s.size("policy-delay", td3.policyDelay(), 1, 1000),
          s.number("target-noise", td3.targetNoise(), SHARE),
          s.number("target-noise-clip", td3.targetNoiseClip(), SHARE));
    }
    Hyperparameters.Ppo ppo = (Hyperparameters.Ppo) usual;
    return new Hyperparameters.Ppo(
        falling(s, "learning-rate", ppo.rate(), RATE),
        s.number("policy-rate-share", ppo.policyRateShare(), WEIGHT),
        s.size("rollout", ppo.rollout(), 1, 16_384),
        s.size("batch-size", ppo.batchSize(), 1, MOST_BATCH),
        s.size("epochs", ppo.epochs(), 1, 1000),
        s.number("gae-lambda", ppo.gaeLambda(), SHARE),
        s.number("clip-range", ppo.clipRange(), Bounds.positive(1)),
        s.number("value-weight", ppo.valueWeight(), WEIGHT),
        s.number("gradient-clip", ppo.gradientClip(), WEIGHT),
        exploration(s, ppo.exploration(), paper));
  }

  private static EulerSettings.Descent descent(Section s, EulerSettings.Descent usual) {
    return new EulerSettings.Descent(
        falling(s, "learning-rate", usual.rate(), RATE),
        s.size("batch-size", usual.batchSize(), 1, MOST_BATCH),
        s.number("gradient-clip", usual.gradientClip(), WEIGHT),
        s.number("labour-weight", usual.labourWeight(), WEIGHT));
  }

  private static Replaying replaying(Section s, Replaying usual, boolean paper) {
    return new Replaying(
        falling(s, "learning-rate", usual.rate(), RATE),
        s.number("policy-rate-share", usual.policyRateShare(), WEIGHT),
        s.size("batch-size", usual.batchSize(), 1, MOST_BATCH),
        s.size("buffer-size", usual.bufferSize(), 1, 10_000_000),
        s.size("warm-up", usual.warmUp(), 0, 10_000_000),
        s.number("tau", usual.tau(), Bounds.positive(1)),
        exploration(s, usual.exploration(), paper));
  }

  /**
   * Under the paper profile the learners decide their own exploration, so its keys are not read,
   * and are refused as unknown.
   */
  private static Falling exploration(Section s, Falling usual, boolean paper) {
    return paper ? usual : falling(s, "exploration", usual, Bounds.positive(5));
  }

  /** Unless it is given, the final value keeps its usual ratio to the first. */
  private static Falling falling(Section s, String key, Falling usual, Bounds bounds) {
    double first = s.number(key, usual.first(), bounds);
    double last = first == usual.first() ? usual.last() : first * (usual.last() / usual.first());
    return new Falling(first, s.number("final-" + key, last, bounds));
  }
}
