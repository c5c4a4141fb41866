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
import java.util.List;

/**
 * Soft Actor-Critic (Haarnoja et al., 2018). An update follows Stable-Baselines3's order: the
 * temperature, then the critics, then the policy, using the smaller of the two updated critics'
 * values, and then the target critics.
 *
 * <p>The tuned profile differs in its actions, which are bounded logits, and in its entropy target,
 * which is that of a normal distribution with the scheduled exploration's deviation.
 */
final class SacLearner implements Algorithm {
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private final Task task;
  private final Hyperparameters.Replaying settings;
  private final ExperienceLayout layout;
  private final LearnerState state = new LearnerState();
  private final Replica.Sampled sampling;
  private final Shape shape;
  private final Weights policy;
  private final Weights logTemperature;
  private final List<Critic> critics;
  private final List<Matrix> slopes;
  private final ReplayBuffer replay;
  private final Minibatch rows;
  private final Draw now;
  private final Draw next;
  private final double[] targets;
  private double policyLoss;

  SacLearner(Task task, Hyperparameters.Sac variant) {
    this.task = task;
    settings = variant.replaying();
    layout = task.rewardLayout();
    ActionMap map = variant.map(task);
    double shift = task.paper() ? 0 : Portable.log(settings.exploration().first() / map.gain());
    sampling = new Replica.Sampled(map, shift);
    Activation activation = variant.activation(task);
    shape = Shape.of(layout.observations(), task.hidden(), activation, 2 * task.actions());
    float[] initial =
        task.firstWeights(
            map, shape, InitialWeights.uniform(shape, task.weightKey(0), task.paper() ? 1 : 0.1));
    policy = Weights.of("policy", task, shape, initial, Weights.EPSILON, state);
    logTemperature =
        new Weights("log_temperature", new float[] {task.paper() ? 0 : -2}, Weights.EPSILON, state);
    critics = List.of(new Critic(task, 0, state), new Critic(task, 1, state));
    slopes = List.of(new Matrix(task.actions()), new Matrix(task.actions()));
    replay = new ReplayBuffer(layout, settings.capacity(task), state);
    rows = new Minibatch(layout);
    targets = new double[settings.batchSize()];
    now = new Draw();
    next = new Draw();
  }

  @Override
  public void learn(long step, Experience experience) {
    replay.add(experience);
    if (replay.added() <= settings.warmUp()) {
      return;
    }
    double rate = task.at(settings.rate(), step);
    replay.sample(rows, settings.batchSize(), task.updateKey(0, step));
    rows.observe(now.network);
    rows.observeNext(next.network);
    SideBySide.run(
        () -> now.sample(task.updateKey(1, step)), () -> next.sample(task.updateKey(2, step)));

    double temperature = Portable.exp(logTemperature.values[0]);
    logTemperature.gradient[0] = (float) (now.entropy() - targetEntropy(step));
    logTemperature.descend(settings.rate().first());

    Critic.each(critics, critic -> critic.evaluateTarget(rows, next.actions));
    for (int row = 0; row < rows.count(); row++) {
      double soft = Critic.least(critics, row) - temperature * next.logDensity[row];
      targets[row] = rows.get(row, layout.reward()) + rows.get(row, layout.discount()) * soft;
    }
    Critic.each(
        critics,
        critic -> {
          critic.fit(rows, targets, 0.5, rate);
          critic.evaluate(rows, now.actions);
          critic.slopes(slopes.get(critics.indexOf(critic)));
          critic.moveTarget(settings.tau());
        });

    improvePolicy(temperature);
    policy.descend(rate * settings.policyRateShare());
    state.updated();
  }

  private double targetEntropy(long step) {
    if (task.paper()) {
      return -task.actions();
    }
    double deviation = task.at(settings.exploration(), step) / sampling.map().gain();
    return task.actions() * (Portable.log(deviation) + LOG_ROOT_TWO_PI + 0.5);
  }

  /** The gradient of mean(temperature × log density − smaller Q), through a = tanh(mean + σ ε). */
  private void improvePolicy(double temperature) {
    Matrix gradient = now.network.outputGradient();
    int actions = task.actions();
    double share = 1.0 / rows.count();
    policyLoss = 0;
    for (int row = 0; row < rows.count(); row++) {
      Matrix slope = slopes.get(critics.get(1).value(row) < critics.get(0).value(row) ? 1 : 0);
      policyLoss += share * (temperature * now.logDensity[row] - Critic.least(critics, row));
      for (int action = 0; action < actions; action++) {
        double a = now.actions.get(action, row);
        double squash = 1 - a * a;
        double forMean = squash * (temperature * 2 * a / (squash + 1e-6) - slope.get(action, row));
        double forLog = forMean * now.noise.get(action, row) - temperature;
        double log = sampling.logDeviation(now.outputs.get(actions + action, row));
        boolean clamped = log == Replica.Sampled.LEAST_LOG || log == Replica.Sampled.MOST_LOG;
        gradient.set(action, row, share * forMean);
        gradient.set(actions + action, row, clamped ? 0 : share * forLog);
      }
    }
    now.network.backward(policy.values, policy.gradient);
  }

  /** Actions drawn from the policy for one batch. */
  private final class Draw {
    private final Network network = task.engine().network(shape);
    private final Matrix actions = new Matrix(task.actions()).resize(settings.batchSize());
    private final Matrix noise = new Matrix(task.actions()).resize(settings.batchSize());
    private final double[] logDensity = new double[settings.batchSize()];
    private Matrix outputs = actions;

    void sample(long key) {
      outputs = network.forward(policy.values);
      int count = task.actions();
      for (int row = 0; row < logDensity.length; row++) {
        logDensity[row] = 0;
        for (int action = 0; action < count; action++) {
          double log = sampling.logDeviation(outputs.get(count + action, row));
          double normal = Draws.normal(key, (long) row * count + action);
          double added = Portable.exp(log) * normal;
          double a = sampling.map().squash(outputs.get(action, row) + added);
          actions.set(action, row, a);
          noise.set(action, row, added);
          logDensity[row] -=
              normal * normal / 2 + log + LOG_ROOT_TWO_PI + Portable.log(1 - a * a + 1e-6);
        }
      }
    }

    double entropy() {
      double sum = 0;
      for (double log : logDensity) {
        sum -= log;
      }
      return sum / logDensity.length;
    }
  }

  @Override
  public Replica replica() {
    boolean warming = replay.added() < settings.warmUp();
    return new Replica(
        task.inputs(),
        new DenseModel(shape, policy.values.clone()),
        warming ? new Replica.Uniform(sampling.map()) : sampling);
  }

  @Override
  public DenseModel policy() {
    return sampling.map().export(new DenseModel(shape, policy.values), task.actions());
  }

  @Override
  public List<Loss> losses() {
    return List.of(
        new Loss("critic_loss", (critics.get(0).error() + critics.get(1).error()) / 2),
        new Loss("policy_loss", policyLoss),
        new Loss("mean_value", critics.get(0).meanValue()),
        new Loss("temperature", Portable.exp(logTemperature.values[0])));
  }

  @Override
  public LearnerState state() {
    return state;
  }
}
