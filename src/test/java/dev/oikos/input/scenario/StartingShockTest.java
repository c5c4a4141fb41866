package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Chain;
import dev.oikos.economy.Column;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Survey;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.BadInputException;
import dev.oikos.solving.exact.CrossSection;
import dev.oikos.solving.exact.ExactSolution;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A survey's column that sets the productivity shock with which households start. */
class StartingShockTest {
  /** Its three states have the long-run shares 1/4, 1/2 and 1/4. */
  private static final String CHAIN =
      "risk.productivity={kind=rouwenhorst,persistence=0.8,deviation=0.5,states=3} preferences.discount=0.9";

  @TempDir Path folder;

  private String scenario(String rows) {
    Runs.write(folder.resolve("survey.csv"), "worth,pay,w\n" + rows);
    return Runs.write(
            folder.resolve("my.conf"),
            "extends = aiyagari\npopulation.file { path = survey.csv, rescale = false, columns { initial-capital = worth, productivity-shock = pay, weight = w } }")
        .toString();
  }

  /** How many households start with each capital and in each state. */
  private Map<String, Long> drawn(String rows) {
    String file = scenario(rows);
    double[] states = Runs.settings(file, CHAIN).model().processes(0).get(0).values();
    Path run = folder.resolve("run" + rows.hashCode());
    Runs.run(
        run,
        file,
        CHAIN,
        "population.size=800 simulation.periods=1 behaviour.kind=fixed",
        // With an event there is a second economy, which has the same rows.
        "events=[{period=0,scale=technology,by=1.1}]");
    return Runs.rows(run, Tables.HOUSEHOLDS).stream()
        .map(
            row ->
                Math.round(row.get("capital"))
                    + " in "
                    + Arrays.binarySearch(states, row.get("productivity_shock")))
        .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
  }

  @Test
  void rowsStartByWeightedRankInAnyUnitsAndTiesShareAlike() {
    // The rows of capital 2 and 3 are tied over the ranks from 1/8 to 5/8.
    Map<String, Long> right =
        Map.of(
            "4 in 0", 100L, "2 in 0", 25L, "3 in 0", 75L, "2 in 1", 75L, "3 in 1", 225L, "1 in 1",
            100L, "1 in 2", 200L);

    assertThat(drawn("1,900,3\n2,50,1\n3,50,3\n4,0,1\n")).isEqualTo(right);
    assertThat(drawn("3,-0.5,3\n4,-7,1\n2,-0.5,1\n1,0.1,3\n")).isEqualTo(right);
  }

  @Property(seed = "3", tries = 50)
  void everyRowKeepsItsWeightAndEveryStateGetsItsShare(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(30);
    double[] weights = random.doubles(rows, 0.01, 5).toArray();
    double[] pay = random.ints(rows, 0, 6).asDoubleStream().toArray();
    double[] none = {};
    Survey given =
        new Survey(
            weights,
            IntStream.range(0, rows).asDoubleStream().toArray(),
            none,
            none,
            pay,
            none,
            none);
    double stay = random.nextDouble(0.1, 0.9);
    Chain chain =
        Chain.of(
            Column.PRODUCTIVITY_SHOCK,
            new double[] {1, 2},
            new double[][] {{stay, 1 - stay}, {0.5, 0.5}});

    Survey ranked =
        StartingShocks.of(List.of(new SurveyedType(given, null, chain, Map.of()))).get(0);

    double[] kept = new double[rows];
    for (int row = 0; row < ranked.weight().length; row++) {
      kept[(int) ranked.capital()[row]] += ranked.weight()[row];
    }
    assertThat(kept).containsExactly(weights, within(1e-9));
    assertThat(ranked.by(ranked.productivityShock()).get(0).totalWeight() / given.totalWeight())
        .isCloseTo(0.5 / (1.5 - stay), within(1e-9));
  }

  /**
   * The two files differ only in who earns most, which sets the inequality of wealth in period 0.
   */
  @ParameterizedTest
  @ValueSource(strings = {"1,1,1\n3,2,2\n6,3,1\n", "1,3,1\n3,2,2\n6,1,1\n"})
  void theExactSolutionStartsFromTheSameHouseholds(String rows) {
    Settings settings = Runs.settings(scenario(rows), CHAIN);
    double[] states = settings.model().processes(0).get(0).values();

    CrossSection start = new ExactSolution(settings).at(0);

    Prices prices = start.prices();
    int first = rows.startsWith("1,1") ? 0 : 2;
    double gross = 1 + prices.rentalRate() - 0.08;
    double[] wealth = {
      gross + prices.wage() * states[first],
      3 * gross + prices.wage() * states[1],
      6 * gross + prices.wage() * states[2 - first]
    };
    double mean = (wealth[0] + 2 * wealth[1] + wealth[2]) / 4;
    // With the shares 1/4, 1/2 and 1/4, the Gini depends only on the two ends.
    assertThat(start.wealth().gini())
        .isCloseTo(3 * (wealth[2] - wealth[0]) / 16 / mean, within(0.004));
    assertThat(prices.labour()).isCloseTo(1, within(1e-9));
  }

  @Test
  void itIsRefusedWithoutAChain() {
    String file = scenario("1,1,1\n");

    assertThatThrownBy(() -> Runs.settings(file, "risk.productivity=null"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "population.file.columns.productivity-shock", "Set risk.productivity");
  }
}
