package dev.oikos.experiment;

import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.Table;
import dev.oikos.runtime.simulation.Plan;
import java.util.List;

/** How a model's learners are trained, before its simulation. */
public interface Training {
  /** The economies in which they gain their experience. */
  Plan plan();

  Task task();

  Hyperparameters hyperparameters();

  /** The numbers that the policy's optimality depends on, beyond what it observes. */
  List<Policy.Setting> calibration();

  /** The table that gets a row from each {@link Analysis#evaluate}. */
  Table progress();

  /** The step at which the policy is next evaluated. The last step must be among them. */
  long nextEvaluation(long after);
}
