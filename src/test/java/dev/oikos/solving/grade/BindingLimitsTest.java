package dev.oikos.solving.grade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.solving.optimum.SimulatedStretch.Holding;
import dev.oikos.testing.Runs;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingLimitsTest {
  private static final String FLOORED = "economy.fraction-floor=0.01";

  /** A row of {@code households.csv}. */
  private static Holding household(double capital, double fraction, double labour) {
    Map<String, Double> row =
        Map.of("capital", capital, "consumption_fraction", fraction, "labour", labour);
    return new Holding(0, column -> row.getOrDefault(column, Double.NaN));
  }

  /** The warnings about one household, beside another that holds 3 and is at no limit. */
  private static List<String> warnings(Holding one, String preset, String... changes) {
    List<Holding> both = List.of(one, household(3, 0.2, 0.3));
    return new BindingLimits(Runs.settings(preset, changes).model(), both).warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.0101 | 0.3 | floor of 0.01 for the consumption fraction. Remove the floor",
        "0.99 | 0.3 | ceiling of 0.99 for the consumption fraction. Set economy.borrowing-limit",
        "0.2 | 0.0101 | floor of 0.01 for labour. That limit is part of the model",
        "0.2 | 0.99 | ceiling of 0.99 for labour. That limit is part of the model"
      })
  void aLimitIsToldOfIfItBindsOnMuchOfTheCapital(double fraction, double labour, String limit) {
    assertThat(warnings(household(1, fraction, labour), "rbc", FLOORED))
        .singleElement()
        .asString()
        .matches("Households who hold 25(\\.0+)?% of the capital are at the .*")
        .contains(limit);
    assertThat(warnings(household(0.3, fraction, labour), "rbc", FLOORED)).isEmpty();
  }

  @Test
  void spendingUpToABorrowingLimitAndWorkingGivenHoursAreNoFaults() {
    assertThat(warnings(household(1, 1, 1), "aiyagari")).isEmpty();
  }

  @Test
  void aRuleIsWarnedOfOnlyAtTheFloor() {
    String rule = "behaviour.kind=permanent-income";
    assertThat(warnings(household(1, 0.99, 0.99), "rbc", FLOORED, rule)).isEmpty();
    assertThat(warnings(household(1, 0.01, 0.01), "rbc", FLOORED, rule)).hasSize(1);
  }

  @Test
  void debtsPastTheLimitAreCountedByHouseholds() {
    String limit = "economy.borrowing-limit=1";
    assertThat(warnings(household(-0.9, 1, 1), "aiyagari", limit)).isEmpty();
    assertThat(warnings(household(-2, 1, 1), "aiyagari", limit))
        .singleElement()
        .asString()
        .matches("50(\\.0+)?% of households cannot pay the interest on their debts.*");
  }
}
