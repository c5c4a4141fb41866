package dev.oikos.learning.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.PolicyRunner;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.model.Kind.Choice;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model-free learners on tasks whose answers are known, with no economy involved. */
class AlgorithmsTest {

  private static final int ROWS = 32;

  private static Task task(String profile, long steps) {
    return new Task(
        1,
        Engine.SIMD,
        Task.Profile.valueOf(profile.toUpperCase(Locale.ROOT)),
        List.of(Input.raw("capital")),
        List.of(new Choice("share", 0.01, 0.99)),
        List.of(32, 32),
        steps,
        1,
        ROWS,
        null);
  }

  private static Hyperparameters method(String algorithm, String profile) {
    String rollout =
        " training.batch-size=64" + (algorithm.equals("ppo") ? " training.rollout=32" : "");
    return Runs.settings(
            "ks", "training.algorithm=" + algorithm + " training.profile=" + profile + rollout)
        .training()
        .hyperparameters();
  }

  /** One period in which agents see a number, act on the replica, and get a reward. */
  private static Experience experience(
      Task task, Replica replica, long step, DoubleBinaryOperator reward) {
    PolicyRunner policy = new PolicyRunner(replica, Engine.SIMD, ROWS);
    Matrix seen = policy.begin(ROWS);
    IntStream.range(0, ROWS).forEach(row -> seen.set(0, row, Draws.uniform(step, row)));
    policy.evaluate();
    policy.choose(
        0, ROWS, Draws.bits(Draws.bits(9, step), Draws.Purpose.EXPLORATION.ordinal()), row -> row);
    ExperienceLayout layout = task.rewardLayout();
    float[] values = new float[ROWS * layout.width()];
    for (int row = 0, at = 0; row < ROWS; row++, at += layout.width()) {
      seen.readRow(row, values, at);
      values[at + layout.next()] = (float) Draws.uniform(step + 1, row);
      values[at + layout.discount()] = 0.5f;
      double share = Portable.clamp(policy.choices(0)[row], 0.01, 0.99);
      layout.writeAction(
          policy, row, reward.applyAsDouble(Draws.uniform(step, row), share), values, at);
    }
    return new Experience(IntStream.range(0, ROWS).toArray(), values);
  }

  @ParameterizedTest
  @CsvSource({
    "ppo, tuned",
    "sac, tuned",
    "td3, tuned",
    "ddpg, tuned",
    "ppo, paper",
    "sac, paper",
    "td3, paper",
    "ddpg, paper"
  })
  void learnsTheBestActionForEachState(String algorithm, String profile) {
    Task task = task(profile, profile.equals("paper") ? 3000 : 10_000);
    Trainer trainer = new Trainer(task, method(algorithm, profile), null);
    DoubleUnaryOperator best = x -> 0.2 + 0.5 * x;
    DoubleBinaryOperator reward = (x, action) -> -20 * Math.pow(action - best.applyAsDouble(x), 2);
    for (long step = 0; step < task.steps(); step++) {
      trainer.learn(step, experience(task, trainer.algorithm().replica(), step, reward));
    }

    double[] states = {0.15, 0.5, 0.85};
    double[] actions =
        new HouseholdPolicy(trainer.policy(task.steps(), List.of()))
            .actions(Map.of(Feature.CAPITAL, states), 3)[0];
    assertThat(actions)
        .containsExactly(
            Arrays.stream(states).map(best).toArray(),
            within(profile.equals("paper") ? 0.08 : 0.02));
  }

  /**
   * An endless reward of 1 is worth 1 / (1 − β) = 10. The control treats the time limit, which
   * comes every fourth period, as the end of the world, and must miss that.
   */
  @ParameterizedTest
  @CsvSource({
    "ppo, true",
    "ppo, false",
    "sac, true",
    "sac, false",
    "td3, true",
    "td3, false",
    "ddpg, true",
    "ddpg, false"
  })
  void valuesBootstrapThroughTheTimeLimit(String algorithm, boolean bootstraps) {
    Task task = task("tuned", 6000);
    Hyperparameters method = method(algorithm, "tuned");
    if (method instanceof Hyperparameters.Ppo) {
      method =
          Runs.settings(
                  "ks", "training.algorithm=ppo training.rollout=5 training.learning-rate=0.01")
              .training()
              .hyperparameters();
    }
    Algorithm learner = method.start(task);
    ExperienceLayout layout = task.rewardLayout();
    for (long step = 0; step < task.steps(); step++) {
      Experience rows = experience(task, learner.replica(), step, (x, action) -> 1);
      for (int row = 0; row < ROWS; row++) {
        rows.values()[row * layout.width() + layout.discount()] =
            step % 5 == 3 && !bootstraps ? 0 : 0.9f;
      }
      learner.learn(step, step % 5 == 4 ? Experience.NONE : rows);
    }

    double value =
        learner.losses().stream()
            .filter(loss -> loss.name().equals("mean_value"))
            .findFirst()
            .orElseThrow()
            .value();
    if (bootstraps) {
      assertThat(value).isCloseTo(10, within(0.5));
    } else {
      assertThat(value).isLessThan(4);
    }
  }

  @Test
  void advantagesFollowEachHouseholdAndStopAtAGap() {
    ExperienceLayout layout = new ExperienceLayout(1, 1, List.of());
    Rollout rollout = new Rollout(layout, 10, 2, new LearnerState());
    // Rows: observation, next observation, discount, reward, and two that do not matter here.
    rollout.add(
        new Experience(new int[] {3, 7}, new float[] {0, 0, 0.5f, 1, 0, 0, 0, 0, 0.5f, 10, 0, 0}));
    rollout.add(new Experience(new int[] {7}, new float[] {0, 0, 0.5f, 20, 0, 0}));
    rollout.add(
        new Experience(new int[] {3, 7}, new float[] {0, 0, 0.5f, 2, 0, 0, 0, 0, 0.5f, 40, 0, 0}));
    Shape shape = Shape.of(1, List.of(), Activation.TANH, 1);

    Weights zero = new Weights("value", new float[2], 0, new LearnerState());

    rollout.estimate(
        new Critic(task("tuned", 1), shape, zero, zero.values), new Minibatch(layout), 1);

    assertThat(rollout.advantages).startsWith(1, 30, 40, 2, 40);
  }

  @Test
  void thePaperProfileHasStableBaselinesDefaults() {
    Settings.Training sac =
        Runs.settings("ks", "training.algorithm=sac training.profile=paper").training();
    Hyperparameters.Falling rate = new Hyperparameters.Falling(3e-4, 3e-4);
    assertThat(sac.hyperparameters())
        .isEqualTo(
            new Hyperparameters.Sac(
                new Hyperparameters.Replaying(
                    rate, 1, 256, 1_000_000, 100, 0.005, new Hyperparameters.Falling(0, 0))));
    assertThat(List.of(sac.task().steps(), sac.task().hidden(), sac.economies(), sac.households()))
        .containsExactly(100_000L, List.of(256, 256), 1, 20);
    assertThat(sac.task().inputs()).allMatch(input -> input.equals(Input.raw(input.name())));
    assertThat(
            Runs.settings("rbc", "training.algorithm=ddpg training.profile=paper")
                .training()
                .task()
                .steps())
        .isEqualTo(1_000_000);
  }

  @Test
  void adamFollowsItsDefinition() {
    Weights weight = new Weights("w", new float[] {1}, 1e-8f, new LearnerState());
    for (float slope : new float[] {2, -1}) {
      weight.gradient[0] = slope;
      weight.descend(0.1);
    }
    double mean = (0.9 * 0.2 - 0.1) / (1 - 0.81);
    double square = (0.999 * 0.004 + 0.001) / (1 - 0.999 * 0.999);
    assertThat((double) weight.values[0])
        .isCloseTo(0.9 - 0.1 * mean / Math.sqrt(square), within(1e-5));
  }
}
