package dev.oikos.economy.learning;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.learning.BudgetLayout.BudgetField;
import dev.oikos.economy.learning.BudgetLayout.OutcomeField;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.learning.algorithms.Minibatch;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.model.Experience;
import java.util.Arrays;

/**
 * Learns from the household's own first-order conditions, in the states that training's households
 * visit. This learner is ours, not the paper's.
 *
 * <p>Each transition gives two residuals: β R′ (c/c′)^γ − 1 for saving, and 1 − w′ (1−ℓ′) c′^(−γ) /
 * b for labour. Both periods' consumption is computed with the current weights, so that a change of
 * the policy between them is not mistaken for growth in consumption.
 *
 * <p>A household knows the probabilities of its own shocks, so it averages the residuals over their
 * outcomes. It has no model of prices, and uses those that actually occurred.
 */
final class EulerLearner extends EulerDescent {
  private final ExperienceLayout layout;
  private final BudgetLayout columns;
  private final Network next;
  private final Minibatch rows;

  // For each row, the expected values of its first-order conditions.
  private final double[] saving;
  private final double[] working;

  EulerLearner(Task task, EulerSettings.Visited settings) {
    super(task, settings, task.rowsPerStep());
    layout = settings.layout(task);
    columns = new BudgetLayout(layout.observations(), settings.outcomes());

    saving = new double[task.rowsPerStep()];
    working = new double[task.rowsPerStep()];
    rows = new Minibatch(layout);
    next = task.engine().network(policy().shape());
  }

  @Override
  public void learn(long step, Experience experience) {
    if (experience.count() == 0) {
      return;
    }
    rows.gather(experience.values(), experience.count(), row -> row);
    rows.observe(now);
    choose();
    Arrays.fill(saving, 0);
    Arrays.fill(working, 0);
    float[] acting = policy().weights();
    for (int outcome = 0; outcome < Math.max(1, columns.outcomes()); outcome++) {
      expect(outcome, acting);
    }
    descend(
        step,
        rows.count(),
        row -> feasible(saving[row] - 1, fraction[row], budget.fractionLimits()),
        row -> feasible(1 - working[row], labour[row], budget.labourLimits()));
  }

  /**
   * Adds one outcome to each row's expectations. Where the rows describe no possible outcomes, it
   * is the one that occurred, with a probability of 1.
   */
  private void expect(int outcome, float[] acting) {
    boolean occurred = columns.outcomes() == 0;
    int wealth =
        occurred ? columns.at(BudgetField.NEXT_WEALTH) : columns.at(outcome, OutcomeField.WEALTH);
    int grossReturn =
        occurred ? columns.at(BudgetField.NEXT_RETURN) : columns.at(outcome, OutcomeField.RETURN);
    int wage =
        occurred ? columns.at(BudgetField.NEXT_WAGE) : columns.at(outcome, OutcomeField.WAGE);
    rows.feed(next, occurred ? layout.next() : columns.next(outcome));
    Matrix nextActions = next.forward(acting);

    Budget.Limits limits = budget.fractionLimits();
    for (int row = 0; row < rows.count(); row++) {
      double chance = occurred ? 1 : rows.get(row, columns.at(outcome, OutcomeField.CHANCE));
      if (chance == 0) {
        continue;
      }
      double aversion = known(row, BudgetField.RISK_AVERSION);
      double today = budget.consumption(limits.clip(fraction[row]), known(row, BudgetField.WEALTH));
      double tomorrow =
          budget.consumption(limits.clip(nextActions.get(0, row)), rows.get(row, wealth));
      double discount = rows.get(row, layout.discount());
      double gain = rows.get(row, grossReturn);
      saving[row] +=
          chance * FirstOrderConditions.saving(discount, aversion, gain, today, tomorrow);
      if (task.actions() == 2) {
        Preferences tastes =
            new Preferences(discount, known(row, BudgetField.LEISURE_WEIGHT), aversion);
        double hours = budget.labourLimits().clip(labour[row]);
        working[row] +=
            chance * FirstOrderConditions.working(tastes, rows.get(row, wage), tomorrow, hours);
      }
    }
  }

  private double known(int row, BudgetField item) {
    return rows.get(row, columns.at(item));
  }
}
