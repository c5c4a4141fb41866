package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Twin Delayed DDPG (Fujimoto et al., 2018). With one critic, no delay and no target noise, it is
 * DDPG (Lillicrap et al., 2016). The paper profile follows Stable-Baselines3, which by default adds
 * no exploration noise to either.
 *
 * <p>The tuned profile differs in its actions, which are bounded logits with Gaussian exploration.
 */
final class Td3Learner extends OffPolicyLearner {
  private final Hyperparameters.Td3 variant;
  private final float[] targetPolicy = state().keep("policy.target", policy.values.clone());
  private final AtomicLong lastStep = state().counter("last_step");
  private final Network now = task.engine().network(shape);
  private final Network next = task.engine().network(shape);
  private final Matrix actions = new Matrix(task.actions()).resize(settings.batchSize());
  private final Matrix nextActions = new Matrix(task.actions()).resize(settings.batchSize());
  private double policyLoss;

  Td3Learner(Task task, Hyperparameters.Td3 variant) {
    super(task, variant, task.actions(), variant.critics());
    this.variant = variant;
  }

  @Override
  public void learn(long step, Experience experience) {
    lastStep.set(step);
    super.learn(step, experience);
  }

  @Override
  void update(long step, double rate) {
    boolean policyMoves = state().updates() % variant.policyDelay() == 0;
    rows.observeNext(next);
    Runnable chooseNext =
        () -> choose(next, targetPolicy, variant.targetNoiseClip(), step, nextActions);
    if (policyMoves) {
      rows.observe(now);
      SideBySide.run(chooseNext, () -> choose(now, policy.values, 0, step, actions));
    } else {
      chooseNext.run();
    }

    double[] targets = targets(nextActions, row -> 0);
    eachCritic(critic -> fit(critic, targets, 1, rate));

    if (policyMoves) {
      improvePolicy();
      policy.descend(rate * settings.policyRateShare());
      policy.softUpdate(targetPolicy, settings.tau());
      critics.forEach(critic -> critic.moveTarget(settings.tau()));
    }
  }

  /** A policy's actions for the batch that a network has been given, smoothed by clipped noise. */
  private void choose(Network network, float[] weights, double clip, long step, Matrix into) {
    Matrix outputs = network.forward(weights);
    for (int action = 0; action < task.actions(); action++) {
      long key = task.updateKey(1 + action, step);
      for (int row = 0; row < rows.count(); row++) {
        double noise = clip == 0 ? 0 : variant.targetNoise() * Draws.normal(key, row);
        double a = map.squash(outputs.get(action, row)) + Portable.clamp(noise, -clip, clip);
        into.set(action, row, Portable.clamp(a, -1, 1));
      }
    }
  }

  /** The gradient of −mean(Q) for the first critic. */
  private void improvePolicy() {
    Critic critic = critics.get(0);
    critic.evaluate(rows, actions);
    critic.differentiate();
    Matrix gradient = now.outputGradient();
    policyLoss = 0;
    for (int row = 0; row < rows.count(); row++) {
      policyLoss -= (double) critic.value(row) / rows.count();
      for (int action = 0; action < task.actions(); action++) {
        double a = actions.get(action, row);
        gradient.set(action, row, -critic.slope(action, row) * (1 - a * a) / rows.count());
      }
    }
    now.backward(policy.values, policy.gradient);
  }

  @Override
  Replica.Exploration exploration() {
    double[] deviations = new double[task.actions()];
    Arrays.fill(deviations, task.at(settings.exploration(), lastStep.get()) / map.gain());
    return new Replica.Gaussian(map, deviations);
  }

  @Override
  public List<Loss> losses() {
    return List.of(
        new Loss("critic_loss", critics.get(0).error),
        new Loss("policy_loss", policyLoss),
        new Loss("mean_value", critics.get(0).meanValue));
  }
}
