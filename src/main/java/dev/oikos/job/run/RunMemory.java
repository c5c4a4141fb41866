package dev.oikos.job.run;

import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.Training;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.Shape;
import dev.oikos.runtime.cluster.MemoryEstimate;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.TextFormat;

/**
 * How much memory an experiment's run needs, so that one that cannot fit is refused before it
 * starts.
 */
public final class RunMemory {
  private RunMemory() {}

  /**
   * Checks an experiment against this JVM's heap.
   *
   * @param withAgents whether the agents live here too, and not on workers
   */
  public static void check(Experiment experiment, boolean withAgents) {
    long heap = Runtime.getRuntime().maxMemory();
    MemoryEstimate.refuse(
        "The training settings (households, economies, hidden, buffer-size or rollout)",
        training(experiment, withAgents),
        heap);
    if (withAgents) {
      Plan plan = experiment.plan();
      MemoryEstimate.refuse(
          "The " + TextFormat.count(plan.layout().agents()) + " " + experiment.agentsSetting(),
          plan.bytes(),
          heap);
    }
  }

  /** The most bytes that a run in this JVM holds at once. */
  public static long peak(Experiment experiment) {
    return Math.max(training(experiment, true), experiment.plan().bytes());
  }

  private static long training(Experiment experiment, boolean withAgents) {
    Training training = experiment.training().orElse(null);
    if (training == null) {
      return 0;
    }
    Task task = training.task();
    long row = 4L * training.hyperparameters().layout(task).width();
    long weights = Shape.of(task.inputs().size(), task.hidden(), Activation.TANH, 1).weightCount();
    // A checkpoint holds two more copies of what the learner keeps.
    long learner = 3 * (training.hyperparameters().keeps(task) * row + 60 * weights);
    return learner + (withAgents ? training.plan().get().bytes() : 0);
  }
}
