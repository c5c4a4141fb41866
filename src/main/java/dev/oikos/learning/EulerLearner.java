package dev.oikos.learning;

import dev.oikos.economy.Economy;
import dev.oikos.learning.Transitions.Budget;
import dev.oikos.network.Activation;
import dev.oikos.network.InitialWeights;
import dev.oikos.network.Matrix;
import dev.oikos.network.Model;
import dev.oikos.network.Network;
import dev.oikos.network.Shape;
import dev.oikos.numeric.Portable;
import dev.oikos.rules.Head;
import dev.oikos.rules.Replica;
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
  private final Method.Euler settings;
  private final Transitions.Layout layout;
  private final Memory memory = new Memory();
  private final Shape shape;
  private final Shape acting;
  private final Weights weights;
  private final Network now;
  private final Network next;
  private final Rows rows;
  private double savingResidual;
  private double labourResidual;
  private double gradientNorm;

  EulerLearner(Task task, Method.Euler settings) {
    this.task = task;
    this.settings = settings;
    layout = task.layout(true);
    rows = new Rows(layout);
    shape = Shape.of(layout.observations(), task.hidden(), Activation.TANH, task.actions());
    weights =
        Weights.of(
            task,
            shape,
            InitialWeights.uniform(shape, task.weightKey(0), 0.1),
            Weights.EPSILON,
            memory);
    acting = Head.LOGIT.export(new Model(shape, weights.values), task.actions()).shape();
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
    memory.updated();
  }

  private void residuals(int row, Matrix logits, Matrix nextActions, Matrix gradient) {
    double share = 1.0 / rows.count();
    double riskAversion = budget(row, Budget.RISK_AVERSION);
    double fraction = Portable.logistic(logits.get(0, row));
    double consumption = Economy.clip(fraction) * budget(row, Budget.WEALTH);
    double nextConsumption =
        Economy.clip(nextActions.get(0, row)) * budget(row, Budget.NEXT_WEALTH);
    double patience = rows.get(row, layout.discount()) * budget(row, Budget.NEXT_RETURN);
    double saving = patience * Portable.pow(consumption / nextConsumption, riskAversion) - 1;
    saving = feasible(saving, fraction);
    savingResidual += share * saving;
    gradient.set(0, row, share * saving);
    if (task.actions() == 2) {
      double labour = Portable.logistic(logits.get(1, row));
      double gain = budget(row, Budget.NEXT_WAGE) * Portable.pow(nextConsumption, -riskAversion);
      double cost = budget(row, Budget.LEISURE_WEIGHT) / (1 - Economy.clip(labour));
      double working = feasible(1 - gain / cost, labour);
      labourResidual += share * working;
      gradient.set(1, row, share * settings.labourWeight() * working);
    }
  }

  private double budget(int row, Budget item) {
    return rows.get(row, layout.at(item));
  }

  /** Drops a residual that would push an action further past its clip. */
  private static double feasible(double residual, double action) {
    boolean blocked = residual > 0 ? action <= Economy.LEAST_ACTION : action >= Economy.MOST_ACTION;
    return blocked ? 0 : Portable.clamp(residual, -MOST_RESIDUAL, MOST_RESIDUAL);
  }

  @Override
  public Replica replica() {
    return new Replica(
        task.inputs(), new Model(acting, weights.values.clone()), new Replica.None());
  }

  @Override
  public Model policy() {
    return new Model(acting, weights.values.clone());
  }

  @Override
  public List<Loss> losses() {
    return List.of(
        new Loss("saving_residual", savingResidual),
        new Loss("labour_residual", labourResidual),
        new Loss("gradient_norm", gradientNorm));
  }

  @Override
  public Memory memory() {
    return memory;
  }
}
