package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.Prices;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.EventTime;
import dev.oikos.testing.Runs;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A search on a grid that has not come to an end must say so. */
class UnsettledSearchTest {

  /** A certain next period, in which those with some wealth consume an amount that is no number. */
  private record Broken(Prices known, List<Traits> traits, double from, double to)
      implements BackwardStep.NextPeriod {
    @Override
    public double chance() {
      return 1;
    }

    @Override
    public double[][] ownChances() {
      return new double[][] {{1}};
    }

    @Override
    public double capitalFactor() {
      return 1;
    }

    @Override
    public Prices prices(double capital, double effectiveCapital, double effectiveLabour) {
      return known;
    }

    @Override
    public double consumption(int state, double wealth) {
      return wealth > from && wealth < to ? Double.NaN : 0.1 * wealth;
    }

    @Override
    public double propensity(int state, double wealth) {
      return 0.1;
    }

    @Override
    public double wageElasticity() {
      return 0;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"seed=1", "economy.labour.kind=fixed preferences.leisure-weight=0"})
  void aStepGivesNaNIfAnyPointOfARuleIs(String changes) {
    Settings settings = Runs.settings("rbc", changes);
    Group group = Selection.whole(settings.model(), 0, EventTime.NO_EVENTS, 1);
    BackwardStep step = new BackwardStep(group, new double[] {1, 10, 100});
    Prices prices = settings.steady().prices();

    assertThat(
            step.take(
                List.of(new Broken(prices, step.traits(), 9, 20)), step.guess(), step.guess()))
        .isNaN();
    assertThat(
            step.take(List.of(new Broken(prices, step.traits(), 0, 0)), step.guess(), step.guess()))
        .isPositive();
  }

  /**
   * These households save all that they can, and nearly all die before the last age. Each
   * generation then leaves more than the last, until the top of the grid stops it. That takes the
   * more generations, the higher K is and so the lower the return.
   */
  @ParameterizedTest
  @CsvSource({"10, true", "100000, false"})
  void aDistributionSaysWhetherItsEstatesSettled(double capital, boolean settles) {
    Settings settings =
        Runs.settings(
            "aiyagari",
            "risk.productivity.kind=none economy.depreciation=0 preferences={discount=2,risk-aversion=0.05}",
            "life={first-age=1,last-age=30,retirement=31,mortality.1=0.45}");
    SimulatedStretch run = Histories.stationary(settings.model(), capital, 1);
    PriceForecast forecast = PriceForecast.of(settings.model(), run);
    assertThat(new Distribution(Histories.solved(settings, run), forecast).solve(forecast))
        .isEqualTo(settles);
  }
}
