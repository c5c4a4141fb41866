package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A learner whose critics learn from a replay buffer. Each step has one update. */
abstract class OffPolicyLearner extends Algorithm {
  final Hyperparameters.Replaying settings;
  final List<Critic> critics;

  /** The update's transitions. */
  final Minibatch rows;

  private final ExperienceLayout layout;
  private final ReplayBuffer replay;

  OffPolicyLearner(Task task, Hyperparameters.OffPolicy variant, int outputs, int criticCount) {
    super(
        task,
        variant,
        outputs,
        shape -> InitialWeights.uniform(shape, task.weightKey(0), task.paper() ? 1 : 0.1),
        Weights.EPSILON);
    settings = variant.replaying();
    layout = task.rewardLayout();
    critics = IntStream.range(0, criticCount).mapToObj(n -> new Critic(task, n, state())).toList();
    replay = new ReplayBuffer(layout, settings.capacity(task), state());
    rows = new Minibatch(layout);
  }

  @Override
  public void learn(long step, Experience experience) {
    replay.add(experience);
    if (replay.added() > settings.warmUp()) {
      replay.sample(rows, settings.batchSize(), task.updateKey(0, step));
      state().updated();
      update(step, task.at(settings.rate(), step));
    }
  }

  /** Learns from the {@link #rows}, at the critics' learning rate. */
  abstract void update(long step, double rate);

  /** How agents explore once the buffer has warmed up. */
  abstract Replica.Exploration exploration();

  /**
   * Each row's reward plus the discounted value, less a cost, of its next action to the least
   * target critic.
   */
  final double[] targets(Matrix nextActions, IntToDoubleFunction cost) {
    eachCritic(critic -> critic.evaluateTarget(rows, nextActions));
    double[] targets = new double[rows.count()];
    for (int row = 0; row < targets.length; row++) {
      double value = leastValue(row) - cost.applyAsDouble(row);
      targets[row] = rows.get(row, layout.reward()) + rows.get(row, layout.discount()) * value;
    }
    return targets;
  }

  /** The smallest of the critics' values. */
  final double leastValue(int row) {
    return Math.min(critics.get(0).value(row), critics.get(critics.size() - 1).value(row));
  }

  /** Applies the work to each critic, in parallel if there are two. */
  final void eachCritic(Consumer<Critic> work) {
    if (critics.size() == 1) {
      work.accept(critics.get(0));
    } else {
      SideBySide.run(() -> work.accept(critics.get(0)), () -> work.accept(critics.get(1)));
    }
  }

  @Override
  public final Replica replica() {
    return exploring(replay.added() < settings.warmUp() ? new Replica.Uniform(map) : exploration());
  }
}
