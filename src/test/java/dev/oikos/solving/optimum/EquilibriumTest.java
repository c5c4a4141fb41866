package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search for the K that clears the market, from a run whose own K is wrong. */
class EquilibriumTest {
  /** Searches with only the first type solved on the grid. */
  private static LongRunMeans find(Settings settings, SimulatedStretch run) {
    PriceForecast forecast = new PriceForecast(settings.model(), run);
    return Equilibrium.find(run, forecast, List.of(Histories.solved(settings, run))).means();
  }

  /**
   * In capital-tax-cut the labour tax balances the budget, so it moves with each K that is tried.
   */
  @ParameterizedTest
  @CsvSource({"aiyagari-debt, 1.03", "progressive-tax, 0.98", "capital-tax-cut, 1.02"})
  void itFindsTheReferenceCapitalAndGini(String preset, double startingError) {
    Settings settings = Runs.settings(preset);
    double capital = Reference.number(preset, "mean_aggregate_capital");
    SimulatedStretch run = Histories.stationary(settings.model(), startingError * capital, 1);
    LongRunMeans found = find(settings, run);
    assertThat(found.capital()).isCloseTo(capital, withinPercentage(0.15));
    assertThat(found.typeCapital().get(0)).isCloseTo(capital, withinPercentage(0.5));
    assertThat(found.gini()).isCloseTo(Reference.number(preset, "gini_capital"), within(0.002));
  }

  @Test
  void afterAReformItFindsTheNewSteadyState() {
    Settings settings = Runs.settings("capital-tax-cut");
    SimulatedStretch run =
        Histories.of(settings.model(), 450, Histories.stationary(settings.model(), 7, 1).periods());
    assertThat(find(settings, run).capital())
        .isCloseTo(Reference.number("capital-tax-cut", "capital_after"), withinPercentage(0.15));
  }

  /** The second type holds what it would choose, so the first must come to hold as much. */
  @Test
  void typesThatAreNotSolvedKeepTheCapitalThatTheyHeldInTheRun() {
    Settings settings =
        Runs.settings("aiyagari", "population.types={a={share=0.25},b={share=0.75}}");
    double capital = Reference.number("aiyagari", "mean_aggregate_capital");
    LongRunMeans found = find(settings, Histories.stationary(settings.model(), 1.01 * capital, 1));
    assertThat(found.capital())
        .isCloseTo(
            0.25 * found.typeCapital().get(0) + 0.75 * 1.01 * capital, withinPercentage(0.4));
    assertThat(found.capital()).isBetween(capital, 1.01 * capital);
    assertThat(found.typeCapital()).containsOnlyKeys(0);
  }

  @Test
  void thereIsNoneIfTheRunIsFarFromAny() {
    Settings settings = Runs.settings("aiyagari", "risk.productivity={kind=rouwenhorst,states=2}");
    assertThat(find(settings, Histories.stationary(settings.model(), 60, 1)))
        .isEqualTo(LongRunMeans.UNKNOWN);
  }
}
