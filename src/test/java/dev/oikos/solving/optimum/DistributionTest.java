package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.solving.grid.CapitalMarket;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Lottery;
import dev.oikos.solving.grid.Problem;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
    Distribution distribution = trial.entering().get(0);
    double[] grid = distribution.step().grid();
    double[] shares = distribution.byPoint(cell -> true);

    assertThat(trial.supplied().capital())
        .isCloseTo(Reference.number(preset, "mean_aggregate_capital"), withinPercentage(1));
    assertThat(trial.policies().get(0).propensity(distribution.mass()))
        .isCloseTo(Reference.number(preset, "mpc"), withinPercentage(1));
    assertThat(grid[0]).isEqualTo(0 - settings.model().economy().budget().borrowingLimit());
    // The lowest point also gets a part of those who save less than the second point.
    assertThat(shares[0]).isCloseTo(Reference.number(preset, "at_limit"), within(0.005));
    assertThat(IntStream.range(0, grid.length).mapToDouble(i -> grid[i] < 0 ? shares[i] : 0).sum())
        .isCloseTo(Reference.number(preset, "in_debt"), within(0.004));
  }

  /**
   * Let x be capital above the limit. Under the rule x′ = ρ x + (1 − ρ) m e, where e has a mean of
   * one, the mean of x is m. Splitting a saving between two points keeps that mean exactly.
   */
  @Property(seed = "32", tries = 10)
  void aLinearRuleConservesMassAndHasItsClosedFormMean(@ForAll long seed) {
    Random random = new Random(seed);
    double limit = random.nextDouble();
    double persistence = random.nextDouble(0.9);
    double mean = random.nextDouble(1, 10);
    double[] grid = Grids.fromTheLimit(-limit, 5, 0.15, 100);
    double[] shocks = {0.5, 1, 1.5};
    double[] chances = {0.25, 0.5, 0.25};
    List<Lottery.Flow> flows = new ArrayList<>();
    for (int to = 0; to < shocks.length; to++) {
      double added = (1 - persistence) * mean * shocks[to];
      double[] saved =
          Arrays.stream(grid).map(k -> persistence * (k + limit) + added - limit).toArray();
      for (int from = 0; from < shocks.length; from++) {
        flows.add(new Lottery.Flow(from, to, chances[to], Lottery.of(grid, saved)));
      }
    }
    double[][] mass = Lottery.stationary(flows, shocks.length, grid.length);

    double held = 0;
    for (int state = 0; state < shocks.length; state++) {
      assertThat(Arrays.stream(mass[state]).min().orElseThrow()).isNotNegative();
      assertThat(Arrays.stream(mass[state]).sum()).isCloseTo(chances[state], within(1e-7));
      for (int i = 0; i < grid.length; i++) {
        held += mass[state][i] * grid[i];
      }
    }
    assertThat(held).isCloseTo(mean - limit, within(1e-6));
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

    double consumption =
        Grids.total(trial.entering().get(0).mass(), trial.policies().get(0).consumption());
    assertThat(wage * trial.supplied().effectiveLabour() + netReturn * trial.supplied().capital())
        .isCloseTo(consumption, withinPercentage(0.001));
  }
}
