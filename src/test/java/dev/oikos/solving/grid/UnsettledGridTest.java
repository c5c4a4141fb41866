package dev.oikos.solving.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.EventTime;
import dev.oikos.testing.Runs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A search on a grid that has not come to an end must say so. */
class UnsettledGridTest {
  private static Group group(Settings settings) {
    Model model = settings.model();
    return Group.of(
            model,
            settings.steady(),
            List.of(0),
            type -> new ProductivityClasses(model, List.of(), type).cut(0, 1),
            (type, lambda) -> 1)
        .get(0);
  }

  private static PriceNode steady(Settings settings) {
    Prices prices = settings.steady().prices();
    Supply supply =
        Supply.ofOne(prices.capital(), prices.labour(), prices.capital(), prices.rates());
    return PriceNode.of(
        settings.model().economy(), 0, 1, supply, prices.rates(), Shifts.NONE, EventTime.NO_EVENTS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"seed=1", "economy.labour.kind=fixed preferences.leisure-weight=0"})
  void aProblemIsNotSolvedIfAnyPointOfARuleIsNoNumber(String changes) {
    Settings settings = Runs.settings("rbc", changes);
    PriceGraph chain = PriceGraph.chain(List.of(steady(settings), steady(settings)));
    Problem problem = Problem.of(group(settings), new double[] {1, 10, 100}, 2, 0.3);
    assertThat(problem.solve(chain, 1e-3)).isBetween(0.0, 1e-3);

    Problem broken = Problem.of(group(settings), new double[] {1, Double.NaN, 100}, 2, 0.3);
    assertThat(broken.solve(chain, 1e-3)).isNaN();
    assertThat(broken.converged()).isFalse();
  }

  /**
   * If each generation leaves a little more than it inherited, no thousand of them come to rest.
   */
  @ParameterizedTest
  @CsvSource({"0.5, 0.01, true", "1, 0.01, false"})
  void estatesThatHaveNotSettledAreNoLongRun(double kept, double added, boolean settles) {
    Settings settings =
        Runs.settings(
            "aiyagari", "risk.productivity.kind=none life={first-age=1,last-age=2,retirement=2}");
    ForwardStep step = new ForwardStep(group(settings), Grids.withTail(0, 1, 1000, 700), false);
    PriceGraph prices = PriceGraph.stationary(steady(settings));
    StationaryDistribution.Part part =
        StationaryDistribution.of(Problem.of(step.group(), step.grid(), 1, 0), step, prices)
            .parts()
            .get(0);
    Arrays.fill(part.entering().mass()[0], 0);
    Arrays.fill(
        part.policy().saving(),
        Lottery.of(step.grid(), DoubleStream.of(step.grid()).map(k -> kept * k + added).toArray()));

    assertThat(StationaryDistribution.followCohorts(List.of(part), step, 1)).isEqualTo(settles);
  }
}
