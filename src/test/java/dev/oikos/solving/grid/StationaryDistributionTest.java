package dev.oikos.solving.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.testing.Runs;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StationaryDistributionTest {
  private static final String SHOCKS =
      "risk.productivity={kind=chain,values=[0.5,1,1.5],transition=[[0.25,0.5,0.25],[0.25,0.5,0.25],[0.25,0.5,0.25]]}";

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
    StationaryDistribution found =
        UnsettledGridTest.distribution(Runs.settings("aiyagari", SHOCKS), grid);
    GroupPeriod period = found.periods().get(0);
    for (int state = 0; state < shocks.length; state++) {
      double added = (1 - persistence) * mean * shocks[state];
      double[] saved =
          Arrays.stream(grid).map(k -> persistence * (k + limit) + added - limit).toArray();
      period.saving()[state] = Lottery.of(grid, saved);
    }

    assertThat(found.settle()).isTrue();

    double[][] mass = period.entering().mass();
    for (int state = 0; state < shocks.length; state++) {
      assertThat(Arrays.stream(mass[state]).min().orElseThrow()).isNotNegative();
      assertThat(Arrays.stream(mass[state]).sum()).isCloseTo(chances[state], within(1e-7));
    }
    assertThat(period.total(period.capital())).isCloseTo(mean - limit, within(1e-6));
  }
}
