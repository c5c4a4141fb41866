package dev.oikos.economy.learning;

import dev.oikos.economy.Budget;
import dev.oikos.learning.algorithms.Algorithm;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.algorithms.Weights;
import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.policy.Replica;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The policy of a learner from first-order conditions, and its steps of descent. The residual for
 * saving is used directly as the gradient for the logit of ĉ, and that for labour as the gradient
 * for the logit of ℓ′. No gradient flows through next period's consumption. The residuals are not
 * squared, because the square of one sample is a biased estimate of the square of its expectation.
 */
abstract class EulerDescent extends Algorithm {
  /** Limits the gradient from any one household. Residuals near the optimum are far smaller. */
  private static final double MOST_RESIDUAL = 100;

  final Budget budget;

  /** Evaluates the actions of this period, whose residuals are then passed back through it. */
  final Network now;

  // Each row's two actions, before clipping.
  final double[] fraction;
  final double[] labour;

  private final EulerSettings.Descent settings;

  private double savingResidual;
  private double labourResidual;
  private double gradientNorm;

  EulerDescent(Task task, EulerSettings learner, int mostRows) {
    super(
        task,
        learner,
        task.actions(),
        shape -> InitialWeights.uniform(shape, task.weightKey(0), 0.1),
        Weights.EPSILON);
    fraction = new double[mostRows];
    labour = new double[mostRows];

    settings = learner.descent();
    budget = learner.model().economy().budget();
    now = task.engine().network(shape);
  }

  /** Evaluates the actions, once the inputs of {@link #now} are filled. */
  final void choose() {
    Matrix logits = now.forward(policy.values);
    for (int row = 0; row < logits.rows(); row++) {
      fraction[row] = map.action(logits.get(0, row));
      labour[row] = task.actions() == 2 ? map.action(logits.get(1, row)) : 0;
    }
  }

  /**
   * Takes a step, after {@link #choose}.
   *
   * @param saving each row's residual, which is positive if it should consume less
   * @param working each row's residual for hours, which is positive if it should work less
   */
  final void descend(long step, int rows, IntToDoubleFunction saving, IntToDoubleFunction working) {
    Matrix gradient = now.outputGradient();
    double share = 1.0 / rows;
    savingResidual = 0;
    labourResidual = 0;
    for (int row = 0; row < rows; row++) {
      double residual = saving.applyAsDouble(row);
      savingResidual += share * residual;
      gradient.set(0, row, share * residual);
      if (task.actions() == 2) {
        residual = working.applyAsDouble(row);
        labourResidual += share * residual;
        gradient.set(1, row, share * settings.labourWeight() * residual);
      }
    }
    now.backward(policy.values, policy.gradient);
    gradientNorm = Weights.clip(settings.gradientClip(), policy);
    policy.descend(task.at(settings.rate(), step));
    state().updated();
  }

  /** Drops a residual that would push an action further past its limit. */
  static double feasible(double residual, double action, Budget.Limits limits) {
    boolean blocked = limits.binds(action, !(residual > 0));
    return blocked ? 0 : Portable.clamp(residual, -MOST_RESIDUAL, MOST_RESIDUAL);
  }

  @Override
  public final Replica replica() {
    return new Replica(task.inputs(), policy(), new Replica.None());
  }

  @Override
  public final List<Loss> losses() {
    return List.of(
        new Loss("saving_residual", savingResidual),
        new Loss("labour_residual", labourResidual),
        new Loss("gradient_norm", gradientNorm));
  }
}
