package dev.oikos.input.scenario;

import dev.oikos.economy.learning.EulerSettings;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Hyperparameters.Falling;
import dev.oikos.learning.algorithms.Hyperparameters.Replaying;
import dev.oikos.util.io.Bounds;

/**
 * Reads an algorithm's hyperparameters over its defaults.
 *
 * @param paper whether training has the paper's profile
 */
record HyperparametersReader(Section keys, boolean paper) {
  private static final Bounds RATE = Bounds.positive(Double.MAX_VALUE);
  private static final Bounds SHARE = Bounds.closed(0, 1);
  private static final Bounds WEIGHT = Bounds.positive(1e6);
  private static final int MOST_BATCH = 65_536;

  Hyperparameters read(Hyperparameters usual) {
    if (usual instanceof EulerSettings.Drawn euler) {
      return new EulerSettings.Drawn(euler.model(), euler.capital(), descent(euler.descent()));
    }
    if (usual instanceof EulerSettings.Visited euler) {
      return new EulerSettings.Visited(
          euler.model(), descent(euler.descent()), keys.size("outcomes", euler.outcomes(), 0, 16));
    }
    if (usual instanceof Hyperparameters.Sac sac) {
      return new Hyperparameters.Sac(replaying(sac.replaying()));
    }
    if (usual instanceof Hyperparameters.Td3 td3) {
      Replaying replaying = replaying(td3.replaying());
      if (td3.critics() == 1) {
        return new Hyperparameters.Td3(replaying, 1, 1, 0, 0);
      }
      return new Hyperparameters.Td3(
          replaying,
          td3.critics(),
          keys.size("policy-delay", td3.policyDelay(), 1, 1000),
          keys.number("target-noise", td3.targetNoise(), SHARE),
          keys.number("target-noise-clip", td3.targetNoiseClip(), SHARE));
    }
    Hyperparameters.Ppo ppo = (Hyperparameters.Ppo) usual;
    return new Hyperparameters.Ppo(
        falling("learning-rate", ppo.rate(), RATE),
        keys.number("policy-rate-share", ppo.policyRateShare(), WEIGHT),
        keys.size("rollout", ppo.rollout(), 1, 16_384),
        keys.size("batch-size", ppo.batchSize(), 1, MOST_BATCH),
        keys.size("epochs", ppo.epochs(), 1, 1000),
        keys.number("gae-lambda", ppo.gaeLambda(), SHARE),
        keys.number("clip-range", ppo.clipRange(), Bounds.positive(1)),
        keys.number("value-weight", ppo.valueWeight(), WEIGHT),
        keys.number("gradient-clip", ppo.gradientClip(), WEIGHT),
        exploration(ppo.exploration()));
  }

  private EulerSettings.Descent descent(EulerSettings.Descent usual) {
    return new EulerSettings.Descent(
        falling("learning-rate", usual.rate(), RATE),
        keys.size("batch-size", usual.batchSize(), 1, MOST_BATCH),
        keys.number("gradient-clip", usual.gradientClip(), WEIGHT),
        keys.number("labour-weight", usual.labourWeight(), WEIGHT));
  }

  private Replaying replaying(Replaying usual) {
    return new Replaying(
        falling("learning-rate", usual.rate(), RATE),
        keys.number("policy-rate-share", usual.policyRateShare(), WEIGHT),
        keys.size("batch-size", usual.batchSize(), 1, MOST_BATCH),
        keys.size("buffer-size", usual.bufferSize(), 1, 10_000_000),
        keys.size("warm-up", usual.warmUp(), 0, 10_000_000),
        keys.number("tau", usual.tau(), Bounds.positive(1)),
        exploration(usual.exploration()));
  }

  /**
   * Under the paper profile the learners decide their own exploration, so its keys are not read,
   * and are refused as unknown.
   */
  private Falling exploration(Falling usual) {
    return paper ? usual : falling("exploration", usual, Bounds.positive(5));
  }

  /** Unless it is given, the final value keeps its usual ratio to the first. */
  private Falling falling(String key, Falling usual, Bounds bounds) {
    double first = keys.number(key, usual.first(), bounds);
    double last = first == usual.first() ? usual.last() : first * (usual.last() / usual.first());
    return new Falling(first, keys.number("final-" + key, last, bounds));
  }
}
