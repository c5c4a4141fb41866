package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Proximal Policy Optimisation (Schulman et al., 2017) as in Stable-Baselines3: the policy and the
 * value function are separate networks, advantages are normalised in each minibatch, and all
 * gradients are clipped by their joint norm.
 *
 * <p>The tuned profile differs in three ways. Its actions are logits, their standard deviation
 * follows the exploration schedule and is not learned, and each network's gradient is clipped by
 * itself.
 */
final class PpoLearner extends Algorithm {
  private static final float EPSILON = 1e-5f;

  private final Hyperparameters.Ppo settings;
  private final ExperienceLayout layout = task.rewardLayout();

  private final Weights logDeviation;
  private final Critic critic;
  private final Network policyNetwork = task.engine().network(shape);
  private final Rollout rollout;
  private final Minibatch rows = new Minibatch(layout);
  private final int[] order;
  private @Nullable Replica published;
  private double policyLoss;

  PpoLearner(Task task, Hyperparameters.Ppo settings) {
    super(
        task,
        settings,
        task.actions(),
        shape -> InitialWeights.orthogonal(shape, task.weightKey(0), 0.01),
        EPSILON);
    this.settings = settings;
    Shape valueShape = Shape.of(layout.observations(), task.hidden(), Activation.TANH, 1);
    float[] initial = InitialWeights.orthogonal(valueShape, task.weightKey(1), 1);
    Weights value = Weights.of("value", task, valueShape, initial, EPSILON, state());
    critic = new Critic(task, valueShape, value, value.values);
    logDeviation = new Weights("log_deviation", new float[task.actions()], EPSILON, state());
    scheduleDeviation(0);

    order = new int[(int) settings.keeps(task)];
    rollout = new Rollout(layout, order.length, task.rowsPerStep(), state());
  }

  private void scheduleDeviation(long step) {
    Arrays.fill(logDeviation.values, (float) Portable.log(task.at(settings.exploration(), step)));
  }

  @Override
  public void learn(long step, Experience experience) {
    rollout.add(experience);
    if ((step + 1) % settings.rollout() != 0 && step + 1 != task.steps()) {
      return;
    }
    rollout.estimate(critic, rows, settings.gaeLambda());
    for (int epoch = 0; epoch < settings.epochs(); epoch++) {
      shuffle(task.updateKey(epoch, step));
      for (int from = 0; from < rollout.size(); from += settings.batchSize()) {
        update(from, Math.min(settings.batchSize(), rollout.size() - from), step);
      }
    }
    if (!task.paper()) {
      scheduleDeviation(step);
    }
    rollout.clear();
    published = null;
  }

  private void shuffle(long key) {
    for (int i = 0; i < rollout.size(); i++) {
      int other = Draws.below(key, i, i + 1);
      order[i] = order[other];
      order[other] = i;
    }
  }

  private void update(int from, int count, long step) {
    rows.gather(rollout.store, count, row -> order[from + row]);
    IntToDoubleFunction returns = row -> rollout.returns[order[from + row]];
    SideBySide.run(
        () -> policyGradient(from),
        () -> critic.fit(rows, Critic.NO_ACTIONS, returns, settings.valueWeight()));
    Weights value = critic.weights;
    double rate = task.at(settings.rate(), step);
    if (task.paper()) {
      Weights.clip(settings.gradientClip(), policy, value, logDeviation);
      logDeviation.descend(rate * settings.policyRateShare());
    } else {
      // Clip each separately, so that the value function's large early errors do not shrink the
      // policy's gradient.
      Weights.clip(settings.gradientClip(), policy);
      Weights.clip(settings.gradientClip(), value);
    }
    policy.descend(rate * settings.policyRateShare());
    value.descend(rate);
    state().updated();
  }

  /** The gradient of −mean(min(ratio × advantage, clipped ratio × advantage)). */
  private void policyGradient(int from) {
    int count = rows.count();
    double mean = 0;
    double variance = 0;
    for (int row = 0; count > 1 && row < count; row++) {
      mean += rollout.advantages[order[from + row]] / count;
    }
    for (int row = 0; count > 1 && row < count; row++) {
      double distance = rollout.advantages[order[from + row]] - mean;
      variance += distance * distance / (count - 1);
    }
    double spread = count > 1 ? Math.sqrt(variance) + 1e-8 : 1;
    double[] deviations = deviations();
    double[] scores = new double[task.actions()];
    rows.observe(policyNetwork);
    Matrix means = policyNetwork.forward(policy.values);
    Matrix gradient = policyNetwork.outputGradient();
    Arrays.fill(logDeviation.gradient, 0);
    policyLoss = 0;
    for (int row = 0; row < count; row++) {
      double logRatio = -rows.get(row, layout.logDensity());
      for (int a = 0; a < scores.length; a++) {
        scores[a] = (rows.get(row, layout.action() + a) - means.get(a, row)) / deviations[a];
        logRatio -= scores[a] * scores[a] / 2 + logDeviation.values[a];
      }
      double ratio = Portable.exp(logRatio);
      double advantage = (rollout.advantages[order[from + row]] - mean) / spread;
      double clipped = Portable.clamp(ratio, 1 - settings.clipRange(), 1 + settings.clipRange());
      double lossSlope = ratio * advantage <= clipped * advantage ? -ratio * advantage / count : 0;
      policyLoss -= Math.min(ratio * advantage, clipped * advantage) / count;
      for (int a = 0; a < scores.length; a++) {
        gradient.set(a, row, lossSlope * scores[a] / deviations[a]);
        logDeviation.gradient[a] += (float) (lossSlope * (scores[a] * scores[a] - 1));
      }
    }
    policyNetwork.backward(policy.values, policy.gradient);
  }

  private double[] deviations() {
    double[] deviations = new double[task.actions()];
    Arrays.setAll(deviations, action -> Portable.exp(logDeviation.values[action]));
    return deviations;
  }

  @Override
  public Replica replica() {
    if (published == null) {
      published = exploring(new Replica.Gaussian(map, deviations()));
    }
    return published;
  }

  @Override
  public List<Loss> losses() {
    return List.of(
        new Loss("value_loss", critic.error),
        new Loss("policy_loss", policyLoss),
        new Loss("mean_value", critic.meanValue));
  }
}
