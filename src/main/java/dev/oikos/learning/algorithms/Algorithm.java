package dev.oikos.learning.algorithms;

import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.policy.Replica;
import java.util.List;

/** Turns experience into a policy. It is a pure function of its task and the experience. */
public interface Algorithm {

  /** Takes in the experience of one training period. */
  void learn(long step, Experience experience);

  /**
   * The policy that households act on during training, with its exploration. It may be the same
   * object until the policy changes.
   */
  Replica replica();

  /** The policy without exploration, as a network whose outputs are the actions. */
  DenseModel policy();

  /** The latest losses or residuals. */
  List<Loss> losses();

  /** Everything that a checkpoint must save for training to resume. */
  LearnerState state();

  /** A named diagnostic. */
  record Loss(String name, double value) {}
}
