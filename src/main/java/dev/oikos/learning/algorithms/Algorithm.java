package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Experience;
import dev.oikos.model.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns experience into a policy. It is a pure function of its task and the experience. */
public interface Algorithm {

  /** Takes in the experience of one training period. */
  void learn(long step, Experience experience);

  /**
   * The policy that agents act on during training, with its exploration. It may be the same object
   * until the policy changes.
   */
  Replica replica();

  /**
   * Shows the learner the market of each copy of the model in a step, before that step's
   * experience.
   */
  default void see(long step, List<? extends Values> markets) {}

  /** The inputs that the last update learned from, if those are not the experience's own. */
  default @Nullable Matrix drawnInputs() {
    return null;
  }

  /** The policy without exploration, as a network whose outputs are the actions. */
  DenseModel policy();

  /** The latest losses or residuals. */
  List<Loss> losses();

  /** Everything that a checkpoint must save for training to resume. */
  LearnerState state();

  /** A named diagnostic. */
  record Loss(String name, double value) {}
}
