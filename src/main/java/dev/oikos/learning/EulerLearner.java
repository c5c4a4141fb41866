package dev.oikos.learning;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.learning.TransitionLayout.Known;
import dev.oikos.network.Activation;
import dev.oikos.network.DenseModel;
import dev.oikos.network.InitialWeights;
import dev.oikos.network.Matrix;
import dev.oikos.network.Network;
import dev.oikos.network.Shape;
import dev.oikos.numeric.Portable;
import dev.oikos.policy.ActionMap;
import dev.oikos.policy.Replica;
import java.util.List;

/**
 * Learns from the household's own first-order conditions. This learner is ours, not the paper's.
 *
 * <p>From one experienced step, the saving residual β R′ (c/c′)^γ − 1 is the loss's gradient for
 * the logit of ĉ, and the labour residual 1 − w′ (1−ℓ′) c′^(−γ) / b for the logit of ℓ′. Next
 * period's consumption is treated as data, and the residuals are not squared, which one sample
 * would bias. Both consumptions are taken under the current weights, so that a change of the policy
 * between the two periods is not mistaken for growth.
 */
final class EulerLearner implements Algorithm {
  /** Bounds one transition's pull, far above any residual that is met near the optimum. */
  private static final double MOST_RESIDUAL = 100;

  private final Task task;
  private final Hyperparameters.Euler settings;
  private final TransitionLayout layout;
  private final LearnerState state = new LearnerState();
  private final Shape shape;
  private final Shape acting;
  private final Weights weights;
  private final Network now;
  private final Network next;
  private final Minibatch rows;
  private double savingResidual;
  private double labourResidual;
  private double gradientNorm;

  EulerLearner(Task task, Hyperparameters.Euler settings) {
    this.task = task;
    this.settings = settings;
    layout = task.layout(true);
    rows = new Minibatch(layout);
    shape = Shape.of(layout.observations(), task.hidden(), Activation.TANH, task.actions());
    weights =
        Weights.of(
            "policy",
            task,
            shape,
            InitialWeights.uniform(shape, task.weightKey(0), 0.1),
            Weights.EPSILON,
            state);
    acting = ActionMap.LOGIT.export(new DenseModel(shape, weights.values), task.actions()).shape();
    now = task.engine().network(shape);
    next = task.engine().network(acting);
  }

  @Override
  public void learn(long step, Transitions experience) {
    if (experience.count() == 0) {
      return;
    }
    rows.gather(experience.values(), experience.count(), row -> row);
    rows.observe(now);
    rows.observeNext(next);
    Matrix logits = now.forward(weights.values);
    Matrix nextActions = next.forward(weights.values);
    Matrix gradient = now.outputGradient();
    savingResidual = 0;
    labourResidual = 0;
    for (int row = 0; row < rows.count(); row++) {
      residuals(row, logits, nextActions, gradient);
    }
    now.backward(weights.values, weights.gradient);
    gradientNorm = Weights.clip(settings.gradientClip(), weights);
    weights.descend(task.at(settings.rate(), step));
    state.updated();
  }

  private void residuals(int row, Matrix logits, Matrix nextActions, Matrix gradient) {
    double share = 1.0 / rows.count();
    double riskAversion = known(row, Known.RISK_AVERSION);
    double fraction = Portable.logistic(logits.get(0, row));
    double consumption = task.budget().consumption(Budget.clip(fraction), known(row, Known.WEALTH));
    double nextConsumption =
        task.budget()
            .consumption(Budget.clip(nextActions.get(0, row)), known(row, Known.NEXT_WEALTH));
    double saving =
        FirstOrderConditions.saving(
                rows.get(row, layout.discount()),
                riskAversion,
                known(row, Known.NEXT_RETURN),
                consumption,
                nextConsumption)
            - 1;
    saving = feasible(saving, fraction);
    savingResidual += share * saving;
    gradient.set(0, row, share * saving);
    if (task.actions() == 2) {
      double labour = Portable.logistic(logits.get(1, row));
      double ratio =
          FirstOrderConditions.working(
              known(row, Known.LEISURE_WEIGHT),
              riskAversion,
              known(row, Known.NEXT_WAGE),
              nextConsumption,
              Budget.clip(labour));
      double working = feasible(1 - ratio, labour);
      labourResidual += share * working;
      gradient.set(1, row, share * settings.labourWeight() * working);
    }
  }

  private double known(int row, Known item) {
    return rows.get(row, layout.at(item));
  }

  /** Drops a residual that would push an action further past its clip. */
  private static double feasible(double residual, double action) {
    boolean blocked = Budget.blocked(action, !(residual > 0));
    return blocked ? 0 : Portable.clamp(residual, -MOST_RESIDUAL, MOST_RESIDUAL);
  }

  @Override
  public Replica replica() {
    return new Replica(
        task.inputs(), new DenseModel(acting, weights.values.clone()), new Replica.None());
  }

  @Override
  public DenseModel policy() {
    return new DenseModel(acting, weights.values.clone());
  }

  @Override
  public List<Loss> losses() {
    return List.of(
        new Loss("saving_residual", savingResidual),
        new Loss("labour_residual", labourResidual),
        new Loss("gradient_norm", gradientNorm));
  }

  @Override
  public LearnerState state() {
    return state;
  }
}
