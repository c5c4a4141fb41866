package dev.oikos.learning;

import dev.oikos.network.Model;
import dev.oikos.rules.Replica;
import java.util.List;

/** Turns experience into a policy. It is a pure function of its task and the experience. */
public interface Algorithm {

  /** Takes in the experience of one training period. */
  void learn(long step, Transitions experience);

  /** The policy for households to train on. The same object until the policy changes. */
  Replica replica();

  /** The policy without exploration, as a network whose outputs are the actions. */
  Model policy();

  /** The latest losses or residuals. */
  List<Loss> losses();

  /** Everything that it would need to go on. */
  Memory memory();

  /** A named diagnostic. */
  record Loss(String name, double value) {}
}
