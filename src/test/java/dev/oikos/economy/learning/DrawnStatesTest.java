package dev.oikos.economy.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Model;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.job.query.PolicyQuery;
import dev.oikos.output.results.Row;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The default learner on calibrations that small economies cannot show it. */
class DrawnStatesTest {
  private static final String PERSISTENT =
      "preferences.risk-aversion=2 risk.productivity={kind=rouwenhorst,persistence=0.995,deviation=1,states=15}";

  @TempDir Path folder;

  static Stream<Object[]> hardCases() {
    return Stream.of(
        new Object[] {
          "preferences.risk-aversion=6 risk.productivity={kind=rouwenhorst,persistence=0.95,deviation=0.7,states=7}",
          20.98,
          0.0224
        },
        new Object[] {PERSISTENT, 7.019, 0.319},
        new Object[] {
          "risk.productivity={kind=chain,values=[0,1],transition=[[0.005,0.995],[0.005,0.995]]}",
          5.455,
          0.041
        },
        new Object[] {
          "economy={capital-share=0.376,depreciation=0.059} preferences={discount=0.924,risk-aversion=1.5} risk.productivity={kind=chain,values=[1,3.15,9.78,1061],transition=[[0.98429,0.01166,0.00399,0.00006],[0.0314,0.96482,0.00378,0],[0.01534,0.0044,0.98006,0.0002],[0.10903,0.00501,0.06249,0.82347]]}",
          8.683,
          0.493
        });
  }

  /**
   * The MPCs are derivatives, which near the limit a windfall that crosses the kink would
   * understate.
   */
  @ParameterizedTest
  @Tag("accuracy")
  @MethodSource("hardCases")
  void hardCasesAreWithinThePromiseOnThreeSeeds(String changes, double capital, double mpc) {
    for (int seed = 1; seed <= 3; seed++) {
      Summary summary =
          Runs.run(folder.resolve("seed" + seed), "aiyagari", changes, "seed=" + seed);
      assertThat(summary.get("policy_gap")).isLessThan(0.01);
      assertThat(summary.get("mean_aggregate_capital")).isCloseTo(capital, withinPercentage(1.5));
      assertThat(summary.get("mpc")).isCloseTo(mpc, withinPercentage(10));
    }
  }

  @Test
  void householdsSitOnTheLimitAndTheRichestConsumeInProportionToTheirWealth() {
    Summary summary =
        Runs.run(folder, "aiyagari", PERSISTENT, "simulation={periods=1200,burn-in=800}");
    assertThat(summary.get("at_limit")).isCloseTo(0.282, within(0.03));

    double capital = summary.get("mean_aggregate_capital");
    double[] rich =
        DoubleStream.of(30, 300, 3000, 1e5, 1e7).map(times -> times * capital).toArray();
    double[] mean = DoubleStream.of(rich).map(own -> capital).toArray();
    double[] fractions =
        new HouseholdPolicy(PolicyQuery.load(folder))
            .actions(Map.of(Feature.CAPITAL, rich, Feature.AGGREGATE_CAPITAL, mean), rich.length)[
            0];
    // Far above its income, a household's wealth changes by the factor (β R)^(1/γ) in each period.
    double gross = 1 + summary.get("net_return");
    assertThat(gross * (1 - fractions[2])).isCloseTo(Math.sqrt(0.96 * gross), within(0.001));
    assertThat(fractions[4]).isEqualTo(fractions[3]);
    assertThat(
            DoubleStream.of(fractions).map(fraction -> gross * (1 - fraction)).max().orElseThrow())
        .isLessThan(1);
  }

  @Test
  @Tag("accuracy")
  void consumptionAnswersDistantNewsAsItShould() {
    for (int seed = 1; seed <= 3; seed++) {
      Path run = folder.resolve("seed" + seed);
      Runs.run(
          run,
          "capital-tax-cut",
          "events=[{announced=450,period=490,set=government.capital-tax,to=0}] seed=" + seed);
      Row atTheNews =
          Runs.rows(run, Tables.EFFECTS_OVERALL).stream()
              .filter(row -> row.time() == 450)
              .findFirst()
              .orElseThrow();
      assertThat(atTheNews.get("consumption_pct")).isCloseTo(-0.153, within(0.05));
    }
  }

  @Property(seed = "3", tries = 20)
  void leavingOutRareOutcomesAddsNoBias(@ForAll @IntRange(max = 14) int from) {
    Model model = Runs.settings("aiyagari", PERSISTENT).model();
    OwnOutcomes outcomes = new OwnOutcomes(model.processes(0), 2);
    double[] chances = outcomes.states().chances(0, 0)[from];
    int tries = 20_000;
    for (int state = 0; state < chances.length; state++) {
      int to = state;
      double mean =
          IntStream.range(0, tries)
                  .mapToDouble(i -> outcomes.weights(0, 0, from, any -> (i + 0.5) / tries)[to])
                  .sum()
              / tries;
      assertThat(mean).isCloseTo(chances[to], within(0.004 / tries + 1e-12));
    }
  }
}
