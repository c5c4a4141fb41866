package dev.oikos.learning.algorithms;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.learning.algorithms.ExperienceLayout.BudgetField;
import dev.oikos.learning.algorithms.ExperienceLayout.OutcomeField;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.InitialWeights;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Replica;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Learns from the household's own first-order conditions. This learner is ours, not the paper's.
 *
 * <p>Each transition gives two residuals, which are used directly as the gradient of the loss. The
 * saving residual β R′ (c/c′)^γ − 1 is the gradient for the logit of ĉ, and the labour residual 1 −
 * w′ (1−ℓ′) c′^(−γ) / b is that for the logit of ℓ′. No gradient flows through next period's
 * consumption. The residuals are not squared, because the square of one sample is a biased estimate
 * of the square of its expectation. Both periods' consumption is computed with the current weights,
 * so that a change of the policy between them is not mistaken for growth in consumption.
 *
 * <p>A household knows the probabilities of its own shocks, so it averages the residuals over their
 * outcomes. It has no model of prices, and uses those that actually occurred.
 */
final class EulerLearner implements Algorithm {
  /** Limits the gradient from any one transition. Residuals near the optimum are far smaller. */
  private static final double MOST_RESIDUAL = 100;

  private final Task task;
  private final Hyperparameters.Euler settings;
  private final ExperienceLayout layout;
  private final LearnerState state = new LearnerState();
  private final Shape shape;
  private final ActionMap map;

  private final Weights weights;
  private final Network now;
  private final Network next;
  private final Minibatch rows;
  private final List<OutcomeColumns> outcomes;

  // For each row: its two actions before clipping, and the expected values of its first-order
  // conditions for saving and for work.
  private final double[] fraction;
  private final double[] labour;
  private final double[] saving;
  private final double[] working;

  private double savingResidual;
  private double labourResidual;
  private double gradientNorm;

  EulerLearner(Task task, Hyperparameters.Euler settings) {
    this.task = task;
    this.settings = settings;
    layout = settings.layout(task);
    outcomes = outcomeColumns(layout);
    fraction = new double[task.rowsPerStep()];
    labour = new double[task.rowsPerStep()];
    saving = new double[task.rowsPerStep()];
    working = new double[task.rowsPerStep()];
    rows = new Minibatch(layout);
    map = settings.map(task);
    shape =
        Shape.of(layout.observations(), task.hidden(), settings.activation(task), task.actions());
    weights =
        Weights.of(
            "policy",
            task,
            shape,
            task.firstWeights(map, shape, InitialWeights.uniform(shape, task.weightKey(0), 0.1)),
            Weights.EPSILON,
            state);

    now = task.engine().network(shape);
    next = task.engine().network(policy().shape());
  }

  /**
   * The columns of a transition's row that describe one outcome. If the row has only the outcome
   * that occurred, its probability is 1 and the column {@code chance} is −1.
   */
  private record OutcomeColumns(
      int observation, int chance, int wealth, int grossReturn, int wage) {}

  private static List<OutcomeColumns> outcomeColumns(ExperienceLayout layout) {
    if (layout.outcomes() == 0) {
      return List.of(
          new OutcomeColumns(
              layout.next(),
              -1,
              layout.at(BudgetField.NEXT_WEALTH),
              layout.at(BudgetField.NEXT_RETURN),
              layout.at(BudgetField.NEXT_WAGE)));
    }
    return IntStream.range(0, layout.outcomes())
        .mapToObj(
            o ->
                new OutcomeColumns(
                    layout.next(o),
                    layout.at(o, OutcomeField.CHANCE),
                    layout.at(o, OutcomeField.WEALTH),
                    layout.at(o, OutcomeField.RETURN),
                    layout.at(o, OutcomeField.WAGE)))
        .toList();
  }

  @Override
  public void learn(long step, Experience experience) {
    if (experience.count() == 0) {
      return;
    }
    rows.gather(experience.values(), experience.count(), row -> row);
    rows.observe(now);
    Matrix logits = now.forward(weights.values);
    for (int row = 0; row < rows.count(); row++) {
      fraction[row] = map.action(logits.get(0, row));
      labour[row] = task.actions() == 2 ? map.action(logits.get(1, row)) : 0;
      saving[row] = 0;
      working[row] = 0;
    }
    float[] acting = policy().weights();
    outcomes.forEach(outcome -> expect(outcome, acting));
    descend(step);
  }

  /** Adds one outcome to each row's expectations. */
  private void expect(OutcomeColumns outcome, float[] acting) {
    rows.feed(next, outcome.observation);
    Matrix nextActions = next.forward(acting);
    Budget budget = task.budget();
    Budget.Limits limits = budget.fractionLimits();
    for (int row = 0; row < rows.count(); row++) {
      double chance = outcome.chance < 0 ? 1 : rows.get(row, outcome.chance);
      if (chance == 0) {
        continue;
      }
      double aversion = known(row, BudgetField.RISK_AVERSION);
      double today = budget.consumption(limits.clip(fraction[row]), known(row, BudgetField.WEALTH));
      double tomorrow =
          budget.consumption(limits.clip(nextActions.get(0, row)), rows.get(row, outcome.wealth));
      double discount = rows.get(row, layout.discount());
      saving[row] +=
          chance
              * FirstOrderConditions.saving(
                  discount, aversion, rows.get(row, outcome.grossReturn), today, tomorrow);
      if (task.actions() == 2) {
        double hours = budget.labourLimits().clip(labour[row]);
        working[row] +=
            chance
                * FirstOrderConditions.working(
                    known(row, BudgetField.LEISURE_WEIGHT),
                    aversion,
                    rows.get(row, outcome.wage),
                    tomorrow,
                    hours);
      }
    }
  }

  private void descend(long step) {
    Matrix gradient = now.outputGradient();
    double share = 1.0 / rows.count();
    Budget.Limits fractions = task.budget().fractionLimits();
    savingResidual = 0;
    labourResidual = 0;
    for (int row = 0; row < rows.count(); row++) {
      double residual = feasible(saving[row] - 1, fraction[row], fractions);
      savingResidual += share * residual;
      gradient.set(0, row, share * residual);
      if (task.actions() == 2) {
        residual = feasible(1 - working[row], labour[row], task.budget().labourLimits());
        labourResidual += share * residual;
        gradient.set(1, row, share * settings.labourWeight() * residual);
      }
    }
    now.backward(weights.values, weights.gradient);
    gradientNorm = Weights.clip(settings.gradientClip(), weights);
    weights.descend(task.at(settings.rate(), step));
    state.updated();
  }

  private double known(int row, BudgetField item) {
    return rows.get(row, layout.at(item));
  }

  /** Drops a residual that would push an action further past its limit. */
  private static double feasible(double residual, double action, Budget.Limits limits) {
    boolean blocked = limits.binds(action, !(residual > 0));
    return blocked ? 0 : Portable.clamp(residual, -MOST_RESIDUAL, MOST_RESIDUAL);
  }

  @Override
  public Replica replica() {
    return new Replica(task.inputs(), policy(), new Replica.None());
  }

  @Override
  public DenseModel policy() {
    return map.export(new DenseModel(shape, weights.values), task.actions());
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
