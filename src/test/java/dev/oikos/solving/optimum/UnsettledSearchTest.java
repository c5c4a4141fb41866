package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.testing.Runs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A search on a grid that has not come to an end must say so. */
class UnsettledSearchTest {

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
    assertThat(Histories.trial(Histories.solved(settings, run), run).settled()).isEqualTo(settles);
  }
}
