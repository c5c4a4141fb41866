package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.util.numeric.Draws;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A learner whose critics learn from a replay buffer. Each step has one update. */
abstract class OffPolicyLearner extends Algorithm {
  final Hyperparameters.Replaying settings;
  final List<Critic> critics;

  /** The update's transitions. */
  final Minibatch rows;

  private final Matrix taken = new Matrix(task.actions());
  private final ExperienceLayout layout = task.rewardLayout();

  /** The latest transitions, in a ring. */
  private final float[] replay;

  /** How many transitions have ever been added to the ring. */
  private final AtomicLong added = state().counter("replay.added");

  OffPolicyLearner(Task task, Hyperparameters.OffPolicy variant, int outputs, int criticCount) {
    super(
        task,
        variant,
        outputs,
        shape -> InitialWeights.uniform(shape, task.weightKey(0), task.paper() ? 1 : 0.1),
        Weights.EPSILON);
    settings = variant.replaying();
    critics = IntStream.range(0, criticCount).mapToObj(this::critic).toList();
    replay =
        state().keep("replay.transitions", new float[settings.capacity(task) * layout.width()]);
    rows = new Minibatch(layout);
  }

  private Critic critic(int number) {
    Activation activation = task.paper() ? Activation.RELU : Activation.TANH;
    Shape own = Shape.of(layout.observations() + task.actions(), task.hidden(), activation, 1);
    float[] initial = InitialWeights.uniform(own, task.weightKey(1 + number), 1);
    String name = "critic" + number;
    Weights weights = Weights.of(name, task, own, initial, Weights.EPSILON, state());
    return new Critic(task, own, weights, state().keep(name + ".target", initial.clone()));
  }

  @Override
  public void learn(long step, Experience experience) {
    int width = layout.width();
    int capacity = replay.length / width;
    for (int row = 0; row < experience.count(); row++) {
      int at = (int) (added.getAndIncrement() % capacity);
      System.arraycopy(experience.values(), row * width, replay, at * width, width);
    }
    if (added.get() > settings.warmUp()) {
      // Rows are drawn with replacement.
      int stored = (int) Math.min(added.get(), capacity);
      long key = task.updateKey(0, step);
      rows.gather(replay, settings.batchSize(), row -> Draws.below(key, row, stored));
      rows.copy(layout.action(), task.actions(), taken.resize(rows.count()));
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

  /** Takes one step towards the targets, at the actions that were taken. */
  final void fit(Critic critic, double[] targets, double lossWeight, double rate) {
    critic.fit(rows, taken, row -> targets[row], lossWeight);
    critic.weights.descend(rate);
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
    return exploring(added.get() < settings.warmUp() ? new Replica.Uniform(map) : exploration());
  }
}
