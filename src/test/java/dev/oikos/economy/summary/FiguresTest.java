package dev.oikos.economy.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Result;
import dev.oikos.economy.measures.LawOfMotion;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures that units, cycles, ruin or a rare type could bias. */
class FiguresTest {
  private static final String RULE =
      "behaviour.kind=fixed population.size=200 simulation.periods=300 simulation.burn-in=50";

  @TempDir Path folder;

  private Summary run(String preset, String... changes) {
    return Runs.run(folder.resolve("run" + List.of(changes).hashCode()), preset, changes);
  }

  private double effect(String changes, String event) {
    return run("ks", RULE, changes, "events=[{period=100," + event + "}]")
        .types()
        .get(0)
        .get("welfare_effect");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1.11, 2000, 20_000})
  void welfareDoesNotDependOnTheUnits(double hours) {
    assertThat(
            effect(
                "simulation.draws=independent preferences.risk-aversion=5 economy.labour.hours="
                    + hours,
                "scale=technology,by=1.1"))
        .isCloseTo(0.1162, within(0.00005));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1 + 2e-16, 1 - 1e-12, 1 + 1e-7})
  void welfareIsContinuousAtLogUtility(double aversion) {
    assertThat(effect("preferences.risk-aversion=" + aversion, "scale=technology,by=1.1"))
        .isCloseTo(effect("preferences.risk-aversion=1", "scale=technology,by=1.1"), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 3})
  void ruinIsNoBetterThanNearRuin(double aversion) {
    String types = "population.types={a={},b={}} preferences.risk-aversion=" + aversion;
    assertThat(effect(types, "type=a,scale=capital,by=0"))
        .isLessThanOrEqualTo(effect(types, "type=a,scale=capital,by=1e-6"))
        .isNegative();
  }

  @Test
  void misersLiveBetterInTheEndAndAreRankedBelowOptimisers() throws IOException {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            "population.size=400 simulation.periods=600 training.steps=1000 population.types.optimiser.share=0.9",
            "population.types.miser={share=0.1,behaviour={kind=fixed,consumption-fraction=0.06}}");
    Summary.TypeSummary miser = summary.types().get(0);
    Summary.TypeSummary optimiser = summary.types().get(1);
    assertThat(miser.get("consumption_equivalent"))
        .isGreaterThan(optimiser.get("consumption_equivalent"));
    assertThat(miser.get("lifetime_consumption_equivalent"))
        .isLessThan(optimiser.get("lifetime_consumption_equivalent"));
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsSubsequence(
            "Lifetime welfare", "Long-run living standard", ">optimiser<", ">miser<");
  }

  @Test
  void lifetimeWelfareIsDiscountedUtilityFromTheStart() {
    Summary summary =
        Runs.run(
            folder,
            "rbc",
            "behaviour.kind=fixed economy.labour={kind=fixed,hours=0.5} preferences.leisure-weight=0 population.initial-capital=1 simulation.periods=600");
    double[] consumption = Result.open(folder).column("aggregates.csv", "consumption");
    double utility =
        IntStream.range(0, consumption.length)
            .mapToDouble(t -> Math.pow(0.95, t) * Math.log(consumption[t]))
            .sum();
    assertThat(summary.types().get(0).get("lifetime_consumption_equivalent"))
        .isCloseTo(Math.exp(0.05 * utility), withinPercentage(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "[{period=2500,scale=capital,by=0.5}]",
        "[{period=1500,scale=labour-productivity,by=2}]"
      })
  void theExactSolutionHasAnExactLawOfMotion(String events) {
    LawOfMotion law =
        run(
                "rbc-textbook",
                "behaviour={kind=fixed,consumption-fraction=0.658,labour=0.16285} events=" + events)
            .lawOfMotion();
    assertThat(List.of(law.good(), law.bad()))
        .allSatisfy(
            line -> {
              assertThat(line.slope()).isCloseTo(0.36, within(1e-9));
              assertThat(line.technologySlope()).isCloseTo(1, within(1e-9));
            });
    assertThat(law.denHaan().maxAbs()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10, 50})
  void meansDoNotAliasWithACycle(int interval) {
    Summary summary =
        run(
            "ks",
            "behaviour.kind=fixed economy.technology.duration=1 economy.labour.spell={good=1.2,bad=1.2} simulation.periods=2000 simulation.burn-in=50 simulation.interval="
                + interval);
    assertThat(summary.types().get(0).get("labour")).isCloseTo(1.0325, within(0.003));
  }

  @Test
  void aProbeWeighsARareTypeByItsShare() {
    Settings settings =
        Runs.settings(
            "rbc",
            "behaviour.kind=fixed population.size=100000 population.types.rare={share=0.0001,labour-productivity=1000} population.types.rest.share=0.9999");
    Probe probe =
        new Probe(
            EconomyPlan.probe(settings, settings.model(), 128),
            new Laboratory(settings, Catalogue.builtIn()));
    assertThat(probe.step(0).aggregates(0).prices().labour())
        .isCloseTo(1.0999 * settings.steady().labour(), withinPercentage(1e-6));
  }

  @Test
  void theClosingSummaryShowsTheTypeThatWasHitAndSaysWhatItLeavesOut() {
    Runs.run(
        folder,
        "ks",
        RULE,
        "population.grid.labour-productivity={from=0.5,to=1.5,points=12} events=[{period=100,type=k01-l11,scale=capital,by=0.999}]");
    assertThat(Result.open(folder).toString())
        .contains("Type k01-l11 (unchecked)", "8 of 12 types");
  }
}
