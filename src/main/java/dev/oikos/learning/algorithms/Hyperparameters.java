package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.policy.ActionMap;

/** An algorithm and its hyperparameters. */
public interface Hyperparameters {

  Algorithm start(Task task);

  /** The most transitions that the learner takes from one period. */
  int sampleSize();

  /**
   * For how many periods in a row the sample must keep the same agents. PPO needs each agent's
   * consecutive transitions to estimate advantages.
   */
  default int sampleHold() {
    return 1;
  }

  /** Which values the learner is given for each transition. */
  default ExperienceLayout layout(Task task) {
    return task.rewardLayout();
  }

  /** How its policy's outputs become actions. */
  default ActionMap map(Task task) {
    return task.paper() ? ActionMap.DIRECT : ActionMap.logit(task.choices().get(0).most());
  }

  /** The activation function of the policy's hidden layers. */
  default Activation activation(Task task) {
    return Activation.TANH;
  }

  /** How many transitions it keeps at once. */
  long keeps(Task task);

  /**
   * A schedule: a value that moves geometrically from {@code first} to {@code last} over training.
   */
  record Falling(double first, double last) {}

  /**
   * What the off-policy learners share.
   *
   * @param policyRateShare the policy's learning rate as a share of the critics'
   * @param warmUp actions are uniform, and nothing is learned, until so many transitions are stored
   * @param exploration the deviation of the action's logit
   */
  record Replaying(
      Falling rate,
      double policyRateShare,
      int batchSize,
      int bufferSize,
      int warmUp,
      double tau,
      Falling exploration) {

    int capacity(Task task) {
      return (int) Math.min(bufferSize, task.steps() * task.rowsPerStep());
    }
  }

  /** A learner with a replay buffer. */
  sealed interface OffPolicy extends Hyperparameters {
    Replaying replaying();

    @Override
    default ActionMap map(Task task) {
      return task.boundedMap();
    }

    @Override
    default Activation activation(Task task) {
      return task.paper() ? Activation.RELU : Activation.TANH;
    }

    @Override
    default int sampleSize() {
      return 1024;
    }

    @Override
    default long keeps(Task task) {
      return replaying().capacity(task);
    }
  }

  /** See {@link SacLearner}. */
  record Sac(Replaying replaying) implements OffPolicy {
    @Override
    public Algorithm start(Task task) {
      return new SacLearner(task, this);
    }
  }

  /** See {@link Td3Learner}. DDPG is this with one critic, no delay and no target noise. */
  record Td3(
      Replaying replaying, int critics, int policyDelay, double targetNoise, double targetNoiseClip)
      implements OffPolicy {
    @Override
    public Algorithm start(Task task) {
      return new Td3Learner(task, this);
    }
  }

  /** See {@link PpoLearner}. */
  record Ppo(
      Falling rate,
      double policyRateShare,
      int rollout,
      int batchSize,
      int epochs,
      double gaeLambda,
      double clipRange,
      double valueWeight,
      double gradientClip,
      Falling exploration)
      implements Hyperparameters {
    @Override
    public Algorithm start(Task task) {
      return new PpoLearner(task, this);
    }

    @Override
    public int sampleSize() {
      return 2048;
    }

    @Override
    public int sampleHold() {
      return rollout;
    }

    @Override
    public long keeps(Task task) {
      return Math.min(rollout, task.steps()) * task.rowsPerStep();
    }
  }
}
