package dev.oikos.learning.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.learning.Learned;
import dev.oikos.economy.period.Timeline;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.EventTime;
import dev.oikos.model.Experience;
import dev.oikos.model.Kind.Choice;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Draws;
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
  private static final Model MODEL = Runs.settings("ks", "preferences.discount=0.5").model();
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

  /** One period in which households see a number, act on the replica, and get a reward. */
  private static Experience experience(
      Task task, Replica replica, long step, DoubleBinaryOperator reward) {
    Batch batch = new Batch(MODEL.economy());
    Learned learned = new Learned();
    learned.use(replica, Engine.SIMD, false);
    batch.begin(MODEL, 0, step);
    Arrays.setAll(batch.capital, row -> Draws.uniform(step, row));
    batch.add(
        new MarketView(
            new Prices(1, 1, 1, 1, 1, 1, 1, 0, 0, 0, Accounts.facing(Rates.NONE, 0)),
            Shifts.NONE,
            News.NONE,
            EventTime.NO_EVENTS,
            0,
            0,
            Draws.bits(9, step)),
        0,
        ROWS);
    Timeline.earnAndSpend(batch, new BehaviourRunner(MODEL, "learned", learned, batch));
    ExperienceLayout layout = task.rewardLayout();
    float[] values = new float[ROWS * layout.width()];
    for (int row = 0, at = 0; row < ROWS; row++, at += layout.width()) {
      values[at] = (float) batch.capital[row];
      values[at + layout.next()] = (float) Draws.uniform(step + 1, row);
      values[at + layout.discount()] = 0.5f;
      values[at + layout.reward()] =
          (float) reward.applyAsDouble(batch.capital[row], batch.fraction[row]);
      values[at + layout.logDensity()] = (float) learned.logDensity(row);
      values[at + layout.action()] = (float) learned.ownAction(0, row);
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

    rollout.estimate(Engine.SIMD.network(shape), new float[2], 1);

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
}
