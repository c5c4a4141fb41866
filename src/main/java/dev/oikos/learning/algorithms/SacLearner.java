package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.policy.Replica;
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
final class SacLearner extends OffPolicyLearner {
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private final Replica.Sampled sampling;
  private final Weights logTemperature;
  private final Draw now = new Draw();
  private final Draw next = new Draw();
  private double policyLoss;

  SacLearner(Task task, Hyperparameters.Sac variant) {
    super(task, variant, 2 * task.actions(), 2);
    double shift = task.paper() ? 0 : Portable.log(settings.exploration().first() / map.gain());
    sampling = new Replica.Sampled(map, shift);
    logTemperature =
        new Weights(
            "log_temperature", new float[] {task.paper() ? 0 : -2}, Weights.EPSILON, state());
  }

  @Override
  void update(long step, double rate) {
    rows.observe(now.network);
    rows.observeNext(next.network);
    SideBySide.run(
        () -> now.sample(task.updateKey(1, step)), () -> next.sample(task.updateKey(2, step)));

    double temperature = Portable.exp(logTemperature.values[0]);
    logTemperature.gradient[0] = (float) (now.entropy() - targetEntropy(step));
    logTemperature.descend(settings.rate().first());

    double[] targets = targets(next.actions, row -> temperature * next.logDensity[row]);
    eachCritic(
        critic -> {
          fit(critic, targets, 0.5, rate);
          critic.evaluate(rows, now.actions);
          critic.differentiate();
          critic.moveTarget(settings.tau());
        });

    improvePolicy(temperature);
    policy.descend(rate * settings.policyRateShare());
  }

  private double targetEntropy(long step) {
    if (task.paper()) {
      return -task.actions();
    }
    double deviation = task.at(settings.exploration(), step) / map.gain();
    return task.actions() * (Portable.log(deviation) + LOG_ROOT_TWO_PI + 0.5);
  }

  /** The gradient of mean(temperature × log density − smaller Q), through a = tanh(mean + σ ε). */
  private void improvePolicy(double temperature) {
    Matrix gradient = now.network.outputGradient();
    int actions = task.actions();
    double share = 1.0 / rows.count();
    policyLoss = 0;
    for (int row = 0; row < rows.count(); row++) {
      Critic least = critics.get(critics.get(1).value(row) < critics.get(0).value(row) ? 1 : 0);
      policyLoss += share * (temperature * now.logDensity[row] - leastValue(row));
      for (int action = 0; action < actions; action++) {
        double a = now.actions.get(action, row);
        double squash = 1 - a * a;
        double forMean =
            squash * (temperature * 2 * a / (squash + 1e-6) - least.slope(action, row));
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
          double a = map.squash(outputs.get(action, row) + added);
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
  Replica.Exploration exploration() {
    return sampling;
  }

  @Override
  public List<Loss> losses() {
    return List.of(
        new Loss("critic_loss", (critics.get(0).error + critics.get(1).error) / 2),
        new Loss("policy_loss", policyLoss),
        new Loss("mean_value", critics.get(0).meanValue),
        new Loss("temperature", Portable.exp(logTemperature.values[0])));
  }
}
