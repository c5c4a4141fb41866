package dev.oikos.economy.learning;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FirstOrderConditions;
import dev.oikos.economy.learning.BudgetLayout.BudgetField;
import dev.oikos.economy.learning.BudgetLayout.OutcomeField;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.learning.algorithms.Minibatch;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.model.Experience;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
  private final List<OutcomeColumns> outcomes;

  // For each row, the expected values of its first-order conditions.
  private final double[] saving;
  private final double[] working;

  EulerLearner(Task task, EulerSettings.Visited settings) {
    super(task, settings, task.rowsPerStep());
    layout = settings.layout(task);
    columns = new BudgetLayout(layout.observations(), settings.outcomes());
    outcomes = outcomeColumns();

    saving = new double[task.rowsPerStep()];
    working = new double[task.rowsPerStep()];
    rows = new Minibatch(layout);
    next = task.engine().network(policy().shape());
  }

  /**
   * The columns of a transition's row that describe one outcome. If the row has only the outcome
   * that occurred, its probability is 1 and the column {@code chance} is −1.
   */
  private record OutcomeColumns(
      int observation, int chance, int wealth, int grossReturn, int wage) {}

  private List<OutcomeColumns> outcomeColumns() {
    if (columns.outcomes() == 0) {
      return List.of(
          new OutcomeColumns(
              layout.next(),
              -1,
              columns.at(BudgetField.NEXT_WEALTH),
              columns.at(BudgetField.NEXT_RETURN),
              columns.at(BudgetField.NEXT_WAGE)));
    }
    return IntStream.range(0, columns.outcomes())
        .mapToObj(
            o ->
                new OutcomeColumns(
                    columns.next(o),
                    columns.at(o, OutcomeField.CHANCE),
                    columns.at(o, OutcomeField.WEALTH),
                    columns.at(o, OutcomeField.RETURN),
                    columns.at(o, OutcomeField.WAGE)))
        .toList();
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
    outcomes.forEach(outcome -> expect(outcome, acting));
    descend(
        step,
        rows.count(),
        row -> feasible(saving[row] - 1, fraction[row], budget.fractionLimits()),
        row -> feasible(1 - working[row], labour[row], budget.labourLimits()));
  }

  /** Adds one outcome to each row's expectations. */
  private void expect(OutcomeColumns outcome, float[] acting) {
    rows.feed(next, outcome.observation);
    Matrix nextActions = next.forward(acting);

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

  private double known(int row, BudgetField item) {
    return rows.get(row, columns.at(item));
  }
}
