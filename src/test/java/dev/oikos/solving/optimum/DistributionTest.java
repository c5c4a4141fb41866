package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.solving.grid.CapitalMarket;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.Problem;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stationary distribution of capital, against reference solutions and closed forms. */
class DistributionTest {
  @ParameterizedTest
  @ValueSource(strings = {"aiyagari-debt", "progressive-tax"})
  void atTheReferencePricesHouseholdsHoldWhatTheReferenceSays(String preset) {
    Settings settings = Runs.settings(preset);
    SimulatedStretch run = Histories.atReference(preset, settings.model());
    CapitalMarket.Trial trial = Histories.trial(Histories.solved(settings, run), run);
    Distribution distribution = trial.groups().get(0).entering();
    double[] grid = distribution.step().grid();
    double[] shares = distribution.byPoint(cell -> true);

    assertThat(trial.supplied().capital())
        .isCloseTo(Reference.number(preset, "mean_aggregate_capital"), withinPercentage(1));
    assertThat(trial.groups().get(0).propensity())
        .isCloseTo(Reference.number(preset, "mpc"), withinPercentage(1));
    assertThat(grid[0]).isEqualTo(0 - settings.model().economy().budget().borrowingLimit());
    // The lowest point also gets a part of those who save less than the second point.
    assertThat(shares[0]).isCloseTo(Reference.number(preset, "at_limit"), within(0.005));
    assertThat(IntStream.range(0, grid.length).mapToDouble(i -> grid[i] < 0 ? shares[i] : 0).sum())
        .isCloseTo(Reference.number(preset, "in_debt"), within(0.004));
  }

  /** In a stationary economy, mean consumption is mean pay plus the net return on mean capital. */
  @Test
  void withChosenHoursMeanIncomePaysForMeanConsumption() {
    Settings settings =
        Runs.settings(
            "aiyagari",
            "economy.labour.kind=chosen preferences.leisure-weight=2 preferences.risk-aversion=2",
            "risk.productivity={kind=chain,values=[0.5,1.5],transition=[[0.5,0.5],[0.5,0.5]]}");
    SimulatedStretch run = Histories.stationary(settings.model(), 3, 0.5);
    Problem problem = Histories.solved(settings, run);
    CapitalMarket.Trial trial = Histories.trial(problem, run);
    double wage = Histories.wage(6);
    double netReturn = Histories.rentalRate(6) - 0.08;

    GroupPeriod period = trial.groups().get(0);
    double consumption = period.total(period.consumption());
    assertThat(wage * trial.supplied().effectiveLabour() + netReturn * trial.supplied().capital())
        .isCloseTo(consumption, withinPercentage(0.001));
  }
}
