package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * Twin Delayed DDPG (Fujimoto et al., 2018). With one critic, no delay and no target noise, it is
 * DDPG (Lillicrap et al., 2016). The paper profile follows Stable-Baselines3, which by default adds
 * no exploration noise to either.
 *
 * <p>The tuned profile differs in its actions, which are bounded logits with Gaussian exploration.
 */
final class Td3Learner implements Algorithm {
  private final Task task;
  private final Hyperparameters.Td3 variant;
  private final Hyperparameters.Replaying settings;
  private final ExperienceLayout layout;
  private final LearnerState state = new LearnerState();
  private final ActionMap map;
  private final Shape shape;
  private final Weights policy;
  private final float[] targetPolicy;
  private final List<Critic> critics;
  private final ReplayBuffer replay;
  private final Minibatch rows;
  private final Network now;
  private final Network next;
  private final Matrix actions;
  private final Matrix nextActions;
  private final Matrix slopes;
  private final double[] targets;
  private final AtomicLong lastStep;
  private double policyLoss;

  Td3Learner(Task task, Hyperparameters.Td3 variant) {
    this.task = task;
    this.variant = variant;
    settings = variant.replaying();
    layout = task.rewardLayout();
    map = variant.map(task);
    Activation activation = variant.activation(task);
    shape = Shape.of(layout.observations(), task.hidden(), activation, task.actions());
    float[] initial =
        task.firstWeights(
            map, shape, InitialWeights.uniform(shape, task.weightKey(0), task.paper() ? 1 : 0.1));
    policy = Weights.of("policy", task, shape, initial, Weights.EPSILON, state);
    targetPolicy = state.keep("policy.target", initial.clone());
    critics =
        IntStream.range(0, variant.critics()).mapToObj(n -> new Critic(task, n, state)).toList();
    replay = new ReplayBuffer(layout, settings.capacity(task), state);
    lastStep = state.counter("last_step");
    rows = new Minibatch(layout);
    now = task.engine().network(shape);
    next = task.engine().network(shape);
    actions = new Matrix(task.actions()).resize(settings.batchSize());
    nextActions = new Matrix(task.actions()).resize(settings.batchSize());
    slopes = new Matrix(task.actions());
    targets = new double[settings.batchSize()];
  }

  @Override
  public void learn(long step, Experience experience) {
    lastStep.set(step);
    replay.add(experience);
    if (replay.added() <= settings.warmUp()) {
      return;
    }
    state.updated();
    boolean policyMoves = state.updates() % variant.policyDelay() == 0;
    double rate = task.at(settings.rate(), step);
    replay.sample(rows, settings.batchSize(), task.updateKey(0, step));
    if (policyMoves) {
      SideBySide.run(() -> chooseNext(step), this::choose);
    } else {
      chooseNext(step);
    }

    Critic.each(critics, critic -> critic.evaluateTarget(rows, nextActions));
    for (int row = 0; row < rows.count(); row++) {
      double future = rows.get(row, layout.discount()) * Critic.least(critics, row);
      targets[row] = rows.get(row, layout.reward()) + future;
    }
    Critic.each(critics, critic -> critic.fit(rows, targets, 1, rate));

    if (policyMoves) {
      improvePolicy();
      policy.descend(rate * settings.policyRateShare());
      policy.softUpdate(targetPolicy, settings.tau());
      critics.forEach(critic -> critic.moveTarget(settings.tau()));
    }
  }

  private void choose() {
    rows.observe(now);
    Matrix outputs = now.forward(policy.values);
    for (int action = 0; action < task.actions(); action++) {
      for (int row = 0; row < rows.count(); row++) {
        actions.set(action, row, map.squash(outputs.get(action, row)));
      }
    }
  }

  /** The target policy's next actions, smoothed by clipped noise. */
  private void chooseNext(long step) {
    rows.observeNext(next);
    Matrix outputs = next.forward(targetPolicy);
    double clip = variant.targetNoiseClip();
    for (int action = 0; action < task.actions(); action++) {
      long key = task.updateKey(1 + action, step);
      for (int row = 0; row < rows.count(); row++) {
        double noise = clip == 0 ? 0 : variant.targetNoise() * Draws.normal(key, row);
        double a = map.squash(outputs.get(action, row)) + Portable.clamp(noise, -clip, clip);
        nextActions.set(action, row, Portable.clamp(a, -1, 1));
      }
    }
  }

  /** The gradient of −mean(Q) for the first critic. */
  private void improvePolicy() {
    Critic critic = critics.get(0);
    critic.evaluate(rows, actions);
    critic.slopes(slopes);
    Matrix gradient = now.outputGradient();
    policyLoss = 0;
    for (int row = 0; row < rows.count(); row++) {
      policyLoss -= critic.value(row) / rows.count();
      for (int action = 0; action < task.actions(); action++) {
        double a = actions.get(action, row);
        gradient.set(action, row, -slopes.get(action, row) * (1 - a * a) / rows.count());
      }
    }
    now.backward(policy.values, policy.gradient);
  }

  @Override
  public Replica replica() {
    double[] deviations = new double[task.actions()];
    Arrays.fill(deviations, task.at(settings.exploration(), lastStep.get()) / map.gain());
    boolean warming = replay.added() < settings.warmUp();
    return new Replica(
        task.inputs(),
        new DenseModel(shape, policy.values.clone()),
        warming ? new Replica.Uniform(map) : new Replica.Gaussian(map, deviations));
  }

  @Override
  public DenseModel policy() {
    return map.export(new DenseModel(shape, policy.values), task.actions());
  }

  @Override
  public List<Loss> losses() {
    return List.of(
        new Loss("critic_loss", critics.get(0).error()),
        new Loss("policy_loss", policyLoss),
        new Loss("mean_value", critics.get(0).meanValue()));
  }

  @Override
  public LearnerState state() {
    return state;
  }
}
