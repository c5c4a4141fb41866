package dev.oikos.solving.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.ProductivityClasses.ProductivityClass;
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
    ProductivityClass whole = new ProductivityClasses(model, List.of(), 0).cut(0, 1).get(0);
    return new Group(model, settings.steady(), 0, whole, 1);
  }

  private static PriceNode steady(Settings settings) {
    Prices prices = settings.steady().prices();
    Supply supply =
        Supply.ofOne(prices.capital(), prices.labour(), prices.capital(), prices.rates());
    return new PriceNode.Regime(
            settings.model().economy(), EventTime.NO_EVENTS, Shifts.NONE, prices.rates())
        .node(0, 1, supply);
  }

  /** A distribution that is yet to settle, and whose lotteries a test may replace. */
  static StationaryDistribution distribution(Settings settings, double[] grid) {
    Group group = group(settings);
    return new StationaryDistribution(
        Problem.of(group, grid, 1, 0),
        new ForwardStep(group, grid, false),
        PriceGraph.stationary(steady(settings)));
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
    double[] grid = Grids.withTail(0, 1, 1000, 700);
    StationaryDistribution found = distribution(settings, grid);
    Arrays.fill(
        found.periods().get(0).saving(),
        Lottery.of(grid, DoubleStream.of(grid).map(k -> kept * k + added).toArray()));

    assertThat(found.settle()).isEqualTo(settles);
  }
}
