package dev.oikos.input.scenario;

import dev.oikos.economy.Model;
import dev.oikos.economy.learning.EulerSettings;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Hyperparameters.Falling;
import dev.oikos.learning.algorithms.Hyperparameters.Replaying;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.util.io.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * Reads an algorithm's hyperparameters. Each key stands beside its default.
 *
 * @param paper whether training has the paper's profile
 * @param batch the default size of a batch, which follows from the economy
 */
record HyperparametersReader(Section keys, boolean paper, int batch) {
  private static final Bounds RATE = Bounds.positive(Double.MAX_VALUE);
  private static final Bounds SHARE = Bounds.closed(0, 1);
  private static final Bounds WEIGHT = Bounds.positive(1e6);
  private static final Falling PAPERS_RATE = new Falling(3e-4, 3e-4);

  /** Those of {@code euler}, which draws its states if it is given the scaling of their capital. */
  Hyperparameters euler(Model model, @Nullable Scaling capital) {
    EulerSettings.Descent descent =
        new EulerSettings.Descent(
            falling("learning-rate", new Falling(8e-3, 2e-4), RATE),
            batchSize(),
            keys.number("gradient-clip", 0.1, WEIGHT),
            keys.number("labour-weight", 0.03, WEIGHT));
    if (capital != null) {
      return new EulerSettings.Drawn(model, capital, descent);
    }
    int outcomes = keys.size("outcomes", TrainingDefaults.outcomes(model), 0, 16);
    return new EulerSettings.Visited(model, descent, outcomes);
  }

  Hyperparameters ppo() {
    return new Hyperparameters.Ppo(
        falling("learning-rate", paper ? PAPERS_RATE : new Falling(2e-3, 2e-5), RATE),
        keys.number("policy-rate-share", paper ? 1 : 0.3, WEIGHT),
        keys.size("rollout", paper ? 2048 : 32, 1, 16_384),
        batchSize(),
        keys.size("epochs", paper ? 10 : 2, 1, 1000),
        keys.number("gae-lambda", paper ? 0.95 : 0.8, SHARE),
        keys.number("clip-range", 0.2, Bounds.positive(1)),
        keys.number("value-weight", 0.5, WEIGHT),
        keys.number("gradient-clip", 0.5, WEIGHT),
        exploration(1));
  }

  /** SAC, TD3 or DDPG. Only TD3 has noise in its targets, and a clip for it. */
  Hyperparameters offPolicy(String algorithm) {
    Falling papers = algorithm.equals("sac") ? PAPERS_RATE : new Falling(1e-3, 1e-3);
    Replaying replaying =
        new Replaying(
            falling("learning-rate", paper ? papers : new Falling(3e-3, 3e-5), RATE),
            keys.number("policy-rate-share", paper ? 1 : 0.1, WEIGHT),
            batchSize(),
            keys.size("buffer-size", paper ? 1_000_000 : 200_000, 1, 10_000_000),
            keys.size("warm-up", paper ? 100 : 0, 0, 10_000_000),
            keys.number("tau", paper ? 0.005 : 0.02, Bounds.positive(1)),
            exploration(0));
    return switch (algorithm) {
      case "sac" -> new Hyperparameters.Sac(replaying);
      case "ddpg" -> new Hyperparameters.Td3(replaying, 1, 1, 0, 0);
      default ->
          new Hyperparameters.Td3(
              replaying,
              2,
              keys.size("policy-delay", 2, 1, 1000),
              keys.number("target-noise", paper ? 0.2 : 0.01, SHARE),
              keys.number("target-noise-clip", paper ? 0.5 : 0.025, SHARE));
    };
  }

  private int batchSize() {
    return keys.size("batch-size", batch, 1, 65_536);
  }

  /**
   * Under the paper profile the learners decide their own exploration, so its keys are not read,
   * and are refused as unknown.
   */
  private Falling exploration(double papers) {
    return paper
        ? new Falling(papers, papers)
        : falling("exploration", new Falling(0.3, 0.1), Bounds.positive(5));
  }

  /** Unless it is given, the final value keeps its usual ratio to the first. */
  private Falling falling(String key, Falling usual, Bounds bounds) {
    double first = keys.number(key, usual.first(), bounds);
    double last = first == usual.first() ? usual.last() : first * (usual.last() / usual.first());
    return new Falling(first, keys.number("final-" + key, last, bounds));
  }
}
