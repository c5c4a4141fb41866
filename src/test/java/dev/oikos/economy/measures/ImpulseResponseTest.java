package dev.oikos.economy.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.EconomyFigures;
import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.output.results.Row;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImpulseResponseTest {
  private static final String RISK =
      "preferences.risk-aversion=2 risk.productivity={kind=rouwenhorst,persistence=0.9,deviation=0.6,states=3}";
  private static final String RULE = "behaviour.kind=buffer-stock";
  private static final String FLEETING =
      "economy.technology={kind=ar1,persistence=0,volatility=0.02}";

  @TempDir Path folder;

  private static ImpulseResponse response(String... changes) {
    Settings settings = Runs.settings("aiyagari", changes);
    return Benchmarks.of(new Laboratory(settings, Catalogue.builtIn())).impulse();
  }

  /** A shock that does not last is the same as an event that scales technology for one period. */
  @Test
  void itIsTheEffectOfTheSameShockOnALargePopulation() {
    List<Response> response = response(RISK, RULE, FLEETING, "population.size=1000").mean();
    Settings large =
        Runs.settings(
            "aiyagari",
            RISK,
            RULE,
            "population.size=20000",
            "events=[{period=300,until=301,scale=technology,by=" + Math.exp(0.02) + "}]");
    Probe pair =
        new Probe(EconomyPlan.simulation(large), new Laboratory(large, Catalogue.builtIn()));
    for (int period = -300; period < 5; period++) {
      ClosedPeriod closed = pair.step(0);
      if (period >= 0) {
        double effect =
            100 * Math.log(closed.aggregates(0).consumption() / closed.aggregates(1).consumption());
        assertThat(response.get(period).consumption()).isCloseTo(effect, withinPercentage(0.5));
      }
    }
  }

  @Test
  void itsErrorIsItsSpreadOverSeeds() {
    List<ImpulseResponse> all =
        IntStream.rangeClosed(1, 10)
            .mapToObj(seed -> response(RISK, RULE, FLEETING, "population.size=30 seed=" + seed))
            .toList();
    double[] values = all.stream().mapToDouble(each -> each.mean().get(0).consumption()).toArray();
    double error =
        StatUtils.mean(
            all.stream().mapToDouble(each -> each.error().get(0).consumption()).toArray());
    assertThat(Math.sqrt(StatUtils.variance(values)) / error).isBetween(0.5, 2.0);
    assertThat(error).isLessThan(0.005 * values[0]);
  }

  @Test
  void onlyAResponseThatWasHeldAgainstTheOptimalOneIsChecked() {
    Summary many =
        Runs.run(
            folder.resolve("many"),
            "aiyagari",
            RISK,
            RULE,
            FLEETING,
            "population.size=30 simulation.periods=20");
    assertThat(many.unchecked()).contains(EconomyFigures.IMPULSE);
    assertThat(Runs.rows(folder.resolve("many"), Tables.IMPULSE).get(0).get("consumption_error"))
        .isPositive();

    Summary one =
        Runs.run(
            folder.resolve("one"), "rbc-textbook", "behaviour.kind=fixed simulation.periods=20");
    assertThat(one.unchecked()).doesNotContain(EconomyFigures.IMPULSE);
    assertThat(Runs.rows(folder.resolve("one"), Tables.IMPULSE))
        .isNotEmpty()
        .allMatch(row -> row.get("consumption_error") == 0);
  }

  /** What is left of the gap from the right answer is the learned policy's own error. */
  @Tag("accuracy")
  @Test
  void learnersUnderIncomeRiskRespondAsTheContinuumDoes() {
    Runs.run(
        folder,
        "aiyagari",
        RISK,
        "economy.technology={kind=ar1,persistence=0.8,volatility=0.015} population.size=3000",
        "simulation.periods=1500 simulation.burn-in=300 simulation.impulse-size=-1");
    Row impact = Runs.rows(folder, Tables.IMPULSE).get(0);
    assertThat(impact.get("consumption_pct")).isCloseTo(-0.511, within(0.015));
    assertThat(impact.get("consumption_error")).isLessThan(0.0005);
  }
}
