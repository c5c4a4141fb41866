package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.model.Values;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns experience into a policy. It is a pure function of its task and the experience. */
public abstract class Algorithm {
  protected final Task task;
  protected final ActionMap map;

  // The policy's network.
  protected final Shape shape;
  protected final Weights policy;

  private final LearnerState state = new LearnerState();

  /** A named diagnostic. */
  public record Loss(String name, double value) {}

  /**
   * Makes the policy, from the task's saved one if it has one.
   *
   * @param outputs of its network, which begin with one for each action
   * @param fresh draws the first weights of a network
   * @param epsilon Adam's
   */
  protected Algorithm(
      Task task,
      Hyperparameters settings,
      int outputs,
      Function<Shape, float[]> fresh,
      float epsilon) {
    this.task = task;
    map = settings.map(task);
    shape = Shape.of(task.inputs().size(), task.hidden(), settings.activation(task), outputs);
    float[] first = fresh.apply(shape);
    if (task.start() != null) {
      map.restore(task.start(), shape, first);
    }
    policy = Weights.of("policy", task, shape, first, epsilon, state);
  }

  /**
   * Shows the learner the market of each copy of the model in a step, before that step's
   * experience.
   */
  public void see(long step, List<? extends Values> markets) {}

  /** Takes in the experience of one training period. */
  public abstract void learn(long step, Experience experience);

  /**
   * The policy that agents act on during training, with its exploration. It may be the same object
   * until the policy changes.
   */
  public abstract Replica replica();

  /** The latest losses or residuals. */
  public abstract List<Loss> losses();

  /** The inputs that the last update learned from, if those are not the experience's own. */
  public @Nullable Matrix drawnInputs() {
    return null;
  }

  /** The policy without exploration, as a network whose outputs are the actions. */
  public final DenseModel policy() {
    return map.export(new DenseModel(shape, policy.values), task.actions());
  }

  /** Everything that a checkpoint must save for training to resume. */
  public final LearnerState state() {
    return state;
  }

  /** A copy of the policy's network as it is now, on which agents explore. */
  final Replica exploring(Replica.Exploration exploration) {
    return new Replica(task.inputs(), new DenseModel(shape, policy.values.clone()), exploration);
  }
}
