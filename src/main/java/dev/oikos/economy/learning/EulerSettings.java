package dev.oikos.economy.learning;

import dev.oikos.economy.Model;
import dev.oikos.learning.algorithms.Algorithm;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Scaling;

/** The hyperparameters of a learner from first-order conditions, and the model that it knows. */
public sealed interface EulerSettings extends Hyperparameters {
  Model model();

  Descent descent();

  /** See {@link EulerDescent}. */
  record Descent(Falling rate, int batchSize, double gradientClip, double labourWeight) {}

  /**
   * See {@link DrawnStatesLearner}. It is sent no transitions, but situations.
   *
   * @param capital the scale on which capital is drawn, up to its most
   */
  record Drawn(Model model, Scaling capital, Descent descent) implements EulerSettings {
    @Override
    public Algorithm start(Task task) {
      return new DrawnStatesLearner(task, this);
    }

    @Override
    public int sampleSize() {
      return Situations.EACH_STEP;
    }

    @Override
    public long keeps(Task task) {
      return (long) Situations.STEPS * Situations.MOST_EACH_STEP;
    }
  }

  /**
   * See {@link EulerLearner}.
   *
   * @param outcomes how many outcomes of its own shocks a household averages over; at 0 it uses
   *     only the outcome that occurred
   */
  record Visited(Model model, Descent descent, int outcomes) implements EulerSettings {
    @Override
    public ExperienceLayout layout(Task task) {
      return new BudgetLayout(task.inputs().size(), outcomes).row(task.actions());
    }

    @Override
    public Algorithm start(Task task) {
      return new EulerLearner(task, this);
    }

    @Override
    public int sampleSize() {
      return descent.batchSize;
    }

    @Override
    public long keeps(Task task) {
      return descent.batchSize;
    }
  }
}
