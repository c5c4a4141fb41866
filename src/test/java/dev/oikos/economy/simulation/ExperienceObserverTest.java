package dev.oikos.economy.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Column;
import dev.oikos.economy.learning.BudgetLayout;
import dev.oikos.economy.learning.BudgetLayout.BudgetField;
import dev.oikos.economy.learning.BudgetLayout.OutcomeField;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.model.Experience;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The transitions that a learner is sent, against the states that households were in. */
class ExperienceObserverTest {
  private static final String PAPER = "training.algorithm=ppo training.profile=paper";
  private static final String SMALL = "training.households=8 training.economies=1";

  private static ExperienceLayout layout(TrainingEconomies run) {
    return run.settings.training().layout();
  }

  private static double value(TrainingEconomies run, Experience sent, int row, int place) {
    return sent.values()[row * layout(run).width() + place];
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** The paper's learners see capital unscaled, as their first input. */
  @Test
  void aModelFreeLearnerGetsBothStatesAndTheUtilityInBetween() {
    TrainingEconomies run = new TrainingEconomies("rbc", PAPER);
    run.step();
    double capital = run.column(Column.CAPITAL)[0];
    double hours = run.column(Column.LABOUR)[0];
    double output =
        Math.exp(run.plan.schedule().technology(0, 1, 0))
            * Math.pow(capital, 0.36)
            * Math.pow(hours, 0.64);
    run.step();
    double saved = run.column(Column.CAPITAL)[0];
    Experience sent = run.step();

    double utility = Math.log(output + 0.975 * capital - saved) + 5 * Math.log(1 - hours);
    assertThat(sent.count()).isEqualTo(1);
    assertThat(value(run, sent, 0, 0)).isEqualTo((float) capital);
    assertThat(value(run, sent, 0, layout(run).next())).isEqualTo((float) saved);
    assertThat(value(run, sent, 0, layout(run).reward())).isCloseTo(utility, within(1e-5));
  }

  @Test
  void theEulerLearnerGetsItsPreferencesAndItsBudgetAfterTax() {
    TrainingEconomies run =
        new TrainingEconomies("capital-tax-cut", SMALL, "events=[] training.outcomes=0");
    assertThat(run.step().count()).isZero();
    double[] capital = run.column(Column.CAPITAL);
    double[] shocks = run.column(Column.PRODUCTIVITY_SHOCK);
    Experience sent = run.step();
    Experience later = run.step();

    double perHour = mean(capital) / mean(shocks);
    double netReturn = 0.36 * Math.pow(perHour, -0.64) - 0.08;
    // The labour tax pays for the spending that the capital tax leaves unpaid.
    double netWage = (0.64 - 0.17) * Math.pow(perHour, 0.36) + 0.35 * netReturn * perHour;
    double gross = 1 + 0.65 * netReturn;
    BudgetLayout layout = BudgetLayout.in(layout(run));
    assertThat(sent.slots()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    for (int row = 0; row < 8; row++) {
      double wealth = netWage * shocks[row] + gross * capital[row];
      assertThat(value(run, sent, row, layout(run).discount())).isEqualTo(0.96f);
      assertThat(value(run, sent, row, layout.at(BudgetField.RISK_AVERSION))).isEqualTo(2);
      assertThat(value(run, sent, row, layout.at(BudgetField.NEXT_RETURN)))
          .isCloseTo(gross, within(1e-6));
      assertThat(value(run, sent, row, layout.at(BudgetField.NEXT_WAGE)))
          .isCloseTo(netWage * shocks[row], withinPercentage(1e-4));
      assertThat(value(run, sent, row, layout.at(BudgetField.NEXT_WEALTH)))
          .isCloseTo(wealth, withinPercentage(1e-4))
          .isEqualTo(value(run, later, row, layout.at(BudgetField.WEALTH)));
    }
  }

  @Test
  void eachOutcomeOfTheHouseholdsShockComesWithItsChanceAndWealth() {
    TrainingEconomies run =
        new TrainingEconomies(
            "aiyagari",
            SMALL,
            "risk.productivity={kind=chain,values=[0.5,1.5],transition=[[0.9,0.1],[0.1,0.9]]}");
    double[] before = run.column(Column.PRODUCTIVITY_SHOCK);
    run.step();
    double[] capital = run.column(Column.CAPITAL);
    double perHour = mean(capital) / mean(run.column(Column.PRODUCTIVITY_SHOCK));
    Experience sent = run.step();

    assertThat(sent.count()).isEqualTo(8);
    for (int row = 0; row < 8; row++) {
      for (int outcome = 0; outcome < 2; outcome++) {
        double shock = outcome == 0 ? before[row] : 2 - before[row];
        double wealth =
            0.64 * Math.pow(perHour, 0.36) * shock
                + (0.92 + 0.36 * Math.pow(perHour, -0.64)) * capital[row];
        assertThat(
                value(
                    run, sent, row, BudgetLayout.in(layout(run)).at(outcome, OutcomeField.CHANCE)))
            .isCloseTo(outcome == 0 ? 0.9 : 0.1, within(1e-6));
        assertThat(
                value(
                    run, sent, row, BudgetLayout.in(layout(run)).at(outcome, OutcomeField.WEALTH)))
            .isCloseTo(wealth, withinPercentage(1e-4));
      }
    }
  }

  @Test
  void noTransitionLeadsIntoARestart() {
    TrainingEconomies run =
        new TrainingEconomies(
            "ks", "training.households=4 training.economies=2 training.episode-length=3");
    List<Integer> counts = new ArrayList<>();
    for (int period = 0; period < 9; period++) {
      counts.add(run.step().count());
    }
    // The two economies take turns to restart, in every second period.
    assertThat(counts).containsExactly(0, 8, 4, 8, 4, 8, 4, 8, 4);
  }

  @Test
  void aBoundedSampleGoesRoundAllHouseholds() {
    TrainingEconomies run =
        new TrainingEconomies(
            "ks", "training.households=30 training.economies=1 training.batch-size=10");
    run.step();
    List<Integer> slots = new ArrayList<>();
    for (int period = 0; period < 3; period++) {
      int[] sampled = run.step().slots();
      assertThat(sampled).hasSize(10).isSorted();
      IntStream.of(sampled).forEach(slots::add);
    }
    assertThat(slots).doesNotHaveDuplicates();
  }

  @Test
  void onlyLearnersWhoHaveResourcesAreRecorded() {
    TrainingEconomies run =
        new TrainingEconomies(
            "aiyagari",
            "training.households=6 training.economies=1",
            PAPER,
            "population.types={a={labour-productivity=0,initial-capital=0},"
                + "b={behaviour.kind=fixed},c={labour-productivity=1}}");
    run.step();
    // The first type has the slots 0 and 1, and the second has none.
    assertThat(run.step().slots()).containsExactly(2, 3);
  }
}
