package dev.oikos.solving.grade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Result;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Trained;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Economies in which a small Euler error hides a wrong answer. */
class GradeTest {
  private static final String PATIENT_FEW =
      "population.types.patient={share=0.02,preferences.discount=0.995} population.types.rest={share=0.98,preferences.discount=0.98}";
  private static final String SMALL =
      "population.size=2000 training.steps=3000 simulation.periods=700 simulation.burn-in=300";
  private static final String CALM = "economy.technology={good=1,bad=1,duration=1e12}";
  private static final String RARE_TYPE =
      CALM
          + " economy.labour={unemployment={good=0.07,bad=0.07},spell={good=2,bad=2}}"
          + " population.types.few={share=0.003,preferences.risk-aversion=5} population.types.rest.share=0.997";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"ks|" + PATIENT_FEW, "rbc|preferences.discount=0.999 economy.depreciation=0"})
  void aFloorThatBindsIsNamedWithItsKey(String preset, String changes) {
    Summary summary =
        Runs.run(
            folder,
            preset,
            changes,
            "economy.fraction-floor=0.01 training.steps=2500 simulation.periods=2500");
    assertThat(summary.accuracy().grade()).isNotEqualTo(Verdict.GOOD);
    assertThat(summary.accuracy().advice()).contains("economy.fraction-floor=none");
    assertThat(summary.warnings()).anyMatch(warning -> warning.contains("floor of 0.01"));
  }

  @Test
  @Tag("accuracy")
  void withoutTheFloorThePatientSetTheReturn() {
    Summary summary = Runs.run(folder, "ks", PATIENT_FEW);
    assertThat(summary.get("mean_aggregate_capital")).isCloseTo(50.1, withinPercentage(1.5));
    assertThat(summary.warnings()).noneMatch(warning -> warning.contains("floor"));
  }

  @Test
  void aRunSaysWhenNothingPinsTheDistributionDown() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            CALM,
            "economy.labour.unemployment={good=0,bad=0} population.size=200 training.steps=2000",
            "population.types.poor.initial-capital=2.2 population.types.rich.initial-capital=22.2 simulation.periods=300");
    assertThat(summary.warnings()).contains(Grading.UNPINNED);
    assertThat(summary.accuracy().grade()).isNotEqualTo(Verdict.GOOD);
  }

  @Test
  void oneHouseholdsOptimumHasItsPrecautionarySaving() {
    Summary summary =
        Runs.run(folder, "rbc", "preferences.risk-aversion=5 economy.technology.volatility=0.05");
    assertThat(summary.optimum().consumptionFraction()).isCloseTo(0.1575, within(0.0003));
    assertThat(summary.accuracy().grade()).isEqualTo(Verdict.GOOD);
  }

  @Test
  void aRareTypeGetsItsShareOfTraining() {
    Settings settings = Runs.visiting("ks", RARE_TYPE, "population.size=10000");
    assertThat(EconomyPlan.training(settings, settings.training()).stage().model().types())
        .extracting(TypeSpec::members)
        .containsExactly(16, 48);
  }

  /** Thirty households' mean is too noisy to show it, so there are ten times as many. */
  @Test
  @Tag("accuracy")
  void aRareTypeHoldsWhatItShould() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            RARE_TYPE,
            "population.size=100000 simulation.periods=6000 simulation.burn-in=3000");
    assertThat(summary.types().get(0).get("capital")).isCloseTo(56.0, withinPercentage(10));
    assertThat(summary.get("mean_aggregate_capital")).isCloseTo(11.63, withinPercentage(1));
  }

  @Test
  void thePolicyGapIsTheErrorAgainstAnIndependentSolution() {
    Summary summary =
        Runs.run(
            folder, "aiyagari", "population.size=2000 training.steps=500 simulation.periods=1500");
    assertThat(summary.get("policy_gap"))
        .isGreaterThan(0.01)
        .isCloseTo(Reference.policyError("aiyagari", folder), withinPercentage(10));
    assertThat(summary.accuracy().grade()).isNotEqualTo(Verdict.GOOD);
  }

  @Test
  void ofManyTypesTheCheckedAreNamed() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            "population.grid.labour-productivity={from=0.5,to=1.5,points=20} training.steps=500 simulation.periods=200");
    assertThat(summary.check().types()).hasSize(12).contains("k01-l01", "k01-l20");
    assertThat(summary.accuracy().message())
        .contains("Of 20 learning types, these were checked: k01-l01");
    assertThat(summary.types())
        .filteredOn(type -> Double.isFinite(type.get("policy_gap")))
        .extracting(Summary.TypeSummary::name)
        .containsAll(summary.check().types());
  }

  @Test
  void whatTheCheckCannotCoverIsNeverGood() {
    Path trained = Trained.run("aiyagari", SMALL);
    assertThat(Result.open(trained).accuracy()).isEqualTo(Verdict.GOOD);
    String trivial =
        "{period=400,scale=capital,by=1.001},{period=500,scale=capital,by=1.001},{period=600,scale=capital,by=1.001},";
    Map<String, String> cases =
        Map.of(
            "events=[" + trivial + "{period=660,scale=technology,by=1.08}]",
            "policy is off by [2-9]",
            "population.types={a.share=0.9995,b={share=0.0005,behaviour.kind=hand-to-mouth}} events=[{period=695,scale=technology,by=1.08}]",
            "not checked under the events in force from period 695",
            "population.types={a.share=0.9995,b={share=0.0005,behaviour.kind=hand-to-mouth}} simulation.periods=60 simulation.burn-in=30",
            "K by [3-9]");
    cases.forEach(
        (changes, finding) -> {
          Verdict verdict =
              Runs.run(
                      folder.resolve("run" + changes.hashCode()),
                      "aiyagari",
                      SMALL,
                      changes,
                      "training.policy=" + trained)
                  .accuracy();
          assertThat(verdict.grade()).isNotEqualTo(Verdict.GOOD);
          assertThat(verdict.message()).containsPattern(finding);
        });
  }

  @Test
  void aTypeWithoutRiskAmongOthersLeavesTheDistributionUnchecked() {
    Summary summary =
        Runs.run(
            folder,
            "aiyagari",
            Runs.BRIEF,
            "economy.technology.kind=ar1 population.size=500 population.types={a={},b.risk.productivity.kind=none}");
    assertThat(summary.accuracy().message())
        .contains("distribution is not checked, since type \"b\" has no risk");
  }

  @Test
  void anIdleEventDoesNotHideThatTheMeansHaveNotSettled() {

    Summary summary =
        Runs.run(
            folder.resolve("early"),
            "aiyagari",
            "population.size=2000 simulation={periods=60,burn-in=12} events=[{period=1,scale=capital,by=1.000001}] training.policy="
                + Trained.run("aiyagari", SMALL));
    assertThat(summary.accuracy().grade()).isEqualTo(Verdict.POOR);
    assertThat(summary.accuracy().advice()).contains("has not settled", "events[0].period=");
    assertThat(summary.exact().part("after").get("mean_aggregate_capital"))
        .isCloseTo(7.998, withinPercentage(0.1));
  }

  @Test
  void aLearnerThatIsDeniedTheNewsIsNotGood() {
    Summary summary =
        Runs.run(
            folder,
            "capital-tax-cut-announced",
            "population.size=2000 training.steps=2500 training.observations=[capital,aggregate_capital,productivity_shock,capital_tax]");
    assertThat(summary.accuracy().grade()).isNotEqualTo(Verdict.GOOD);
    assertThat(summary.accuracy().message())
        .contains("just before a foreseen change", "do not observe the news");
    assertThat(summary.check().pathGap()).isGreaterThan(0.1);
  }

  @Test
  void leavingTheTrainedRangeCountsAgainstARun() {

    Summary summary =
        Runs.run(
            folder.resolve("far"),
            "rbc",
            "population.initial-capital=300 training.policy=" + Trained.run("rbc"));
    assertThat(summary.accuracy().grade()).isNotEqualTo(Verdict.GOOD);
    assertThat(summary.accuracy().message()).contains("left the range of capital");
  }
}
