package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.EventTime;
import dev.oikos.testing.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solution for a household that is the whole economy, against closed forms. */
class GlobalSolutionTest {
  private static final String NO_SHOCKS = "economy.technology.kind=constant";

  /** Steady K / L, where β (1 + (1 − τₖ)(r − δ)) = 1. */
  private static double capitalPerHour(double technology, double capitalTax) {
    double rentalRate = 0.025 + (1 / 0.95 - 1) / (1 - capitalTax);
    return Math.pow(0.36 * technology / rentalRate, 1 / 0.64);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0.25, 0.3, 0.2", "0.4, -0.2, 0"})
  void withoutShocksItRestsAtTheSteadyStateUnderTaxes(
      double labourTax, double capitalTax, double spending) {
    Settings settings =
        Runs.settings(
            "rbc",
            NO_SHOCKS,
            "government.labour-tax=" + labourTax,
            "government.capital-tax=" + capitalTax,
            "government.spending=" + spending);
    double perHour = capitalPerHour(1, capitalTax);
    double consumptionPerHour = (1 - spending) * Math.pow(perHour, 0.36) - 0.025 * perHour;
    double netWage = (1 - labourTax) * Histories.wage(perHour);
    double hours = netWage / (netWage + 5 * consumptionPerHour);

    RestingState rest = GlobalSolution.of(settings).restingPoint();
    assertThat(rest.labour()).isCloseTo(hours, withinPercentage(0.05));
    assertThat(rest.capital()).isCloseTo(hours * perHour, withinPercentage(0.1));
    assertThat(rest.consumptionFraction())
        .isCloseTo(consumptionPerHour / (consumptionPerHour + perHour), withinPercentage(0.05));
  }

  @Test
  void itSolvesUnderTheEventsThatAreInForce() {
    Settings settings =
        Runs.settings(
            "rbc",
            NO_SHOCKS,
            "events=[{period=2000,scale=technology,by=1.1},"
                + "{period=3000,set=government.capital-tax,to=0.3}]");
    for (int period : new int[] {1999, 2000, 3000}) {
      RestingState rest = new GlobalSolution(settings, EventTime.at(period)).restingPoint();
      double expected = capitalPerHour(period < 2000 ? 1 : 1.1, period < 3000 ? 0 : 0.3);
      assertThat(rest.capital() / rest.labour()).isCloseTo(expected, withinPercentage(0.1));
    }
  }

  /** With log utility and full depreciation it saves α β of output, in every state. */
  @Test
  void withFullDepreciationItSavesTheClosedFormShareFarFromTheSteadyState() {
    Settings settings = Runs.settings("rbc-textbook", "economy.technology.volatility=0.05");
    GlobalSolution global = GlobalSolution.of(settings);
    for (double technology : new double[] {-0.25, 0.03, 0.25}) {
      for (double capital : new double[] {0.005, 0.03, 0.2}) {
        double output = Math.exp(technology) * Math.pow(capital, 0.36) * Math.pow(0.2, 0.64);
        assertThat(global.outcome(global.lattice().at(technology), 0, capital, 0.2).saving())
            .isCloseTo(0.36 * 0.95 * output, withinPercentage(0.1));
      }
    }
  }
}
