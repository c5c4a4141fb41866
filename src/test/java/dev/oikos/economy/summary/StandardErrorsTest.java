package dev.oikos.economy.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.testing.Runs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Standard errors against the spread over seeds. The long cases are {@code mvn test -Paccuracy}.
 */
class StandardErrorsTest {
  private static final String SMALL =
      "behaviour.kind=buffer-stock preferences.discount=0.85 population.size=800 simulation.periods=70 simulation.burn-in=10 simulation.interval=3";
  private static final String REFORM = "events=[{period=30,scale=technology,by=1.1}]";

  @TempDir Path folder;

  /** With so few seeds the spread is itself uncertain, so this allows a factor of 2. */
  @ParameterizedTest
  @CsvSource({"aiyagari, balanced", "ks-insured, independent"})
  void errorsMatchTheSpreadOfASmallReform(String preset, String draws) {
    Map<String, Double> ratios =
        new SeedSpread(preset, SMALL + " " + REFORM + " simulation.draws=" + draws, 30, 3, folder)
            .ratios();
    assertThat(ratios)
        .containsKeys(
            "welfare of all", "welfare of fifth 4", "before mean_output", "after gini_capital");
    // Under this rule capital follows earnings, so the return barely varies and its error errs
    // high.
    ratios.forEach(
        (name, ratio) ->
            assertThat(ratio).as(name).isBetween(name.endsWith("net_return") ? 0.25 : 0.5, 2.0));
  }

  @Test
  void aTransitionIsNotTakenForNoise() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            SMALL,
            REFORM,
            "economy.technology={kind=constant} economy.labour={kind=fixed,hours=1}");
    assertThat(EventSide.AFTER.of(summary.figures()).get("mean_output"))
        .isGreaterThan(1.05 * EventSide.BEFORE.of(summary.figures()).get("mean_output"));
    assertThat(summary.standardError().get("mean_output")).isLessThan(1e-12);
    assertThat(summary.standardError().get("welfare_effect")).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 1201})
  void meansAcrossEventsHaveErrorsWithNothingBeforeOrAfter(int periods) {
    Summary summary =
        Runs.run(
            folder,
            "ks-insured",
            SMALL,
            "population.size=50 simulation.periods=" + periods,
            "events=[{period=0,until=" + (periods - 2) + ",scale=technology,by=1.1}]");
    assertThat(EventSide.BEFORE.of(summary.figures())).matches(Figures::isEmpty);
    assertThat(EventSide.AFTER.of(summary.figures())).matches(Figures::isEmpty);
    Figures errors = summary.standardError();
    assertThat(errors.get("mean_output")).isPositive();
    assertThat(errors.get("welfare_effect")).isPositive();
    assertThat(errors.get("types", "all", "lifetime_consumption_equivalent")).isPositive();
    assertThat(errors.get("moments_hp", "output", "deviation_pct")).isPositive();
  }

  @Tag("accuracy")
  @ParameterizedTest
  @CsvSource({
    "aiyagari, population.size=2000",
    "aiyagari, population.size=2000 simulation.periods=150",
    "capital-tax-cut, population.size=5000",
    "capital-tax-cut, population.size=1000 behaviour.kind=buffer-stock",
    "ks, population.size=2000",
    "ks-new-technology, population.size=2000",
    "ks-1998, population.size=2000"
  })
  void errorsMatchTheSpreadOverFiftySeeds(String preset, String changes) {
    Path policy = folder.resolve("trained").resolve(RunFolder.POLICY);
    Runs.run(policy.getParent(), preset, changes);
    String given = Files.exists(policy) ? changes + " training.policy=" + policy : changes;
    for (String draws : List.of("balanced", "independent")) {
      Map<String, Double> ratios =
          new SeedSpread(preset, given + " simulation.draws=" + draws, 50, 50, folder).ratios();
      DoubleSummaryStatistics range =
          ratios.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
      System.out.printf(
          Locale.ROOT,
          "%s %s, %s: %.2f to %.2f%n",
          preset,
          changes,
          draws,
          range.getMin(),
          range.getMax());
      ratios.forEach(
          (name, ratio) -> assertThat(ratio).as(draws + " " + name).isBetween(1 / 1.5, 1.5));
    }
  }

  /**
   * Eight times 1 / (1 − β) periods are too few for a run's own series to show how far it wanders.
   */
  @Tag("accuracy")
  @Test
  void aLongRunOfVeryPatientHouseholdsHasErrorsOfTheRightSize() {
    Map<String, Double> ratios =
        new SeedSpread(
                "ks",
                "behaviour.kind=permanent-income preferences.discount=0.995 population.size=200 simulation.periods=2000",
                50,
                6,
                folder)
            .ratios();
    System.out.println(ratios);
    assertThat(ratios).containsKey("mean mean_aggregate_capital");
    ratios.forEach((name, ratio) -> assertThat(ratio).as(name).isBetween(1 / 1.5, 1.5));
  }

  @Test
  void aLoneLearnerHasNoMpcSinceItsCapitalIsTheEconomys() {
    assertThat(Runs.run(folder.resolve("learner"), "rbc", Runs.BRIEF).get("mpc")).isNaN();
    assertThat(
            Runs.run(
                    folder.resolve("rule"),
                    "rbc",
                    "simulation.periods=50 behaviour={kind=fixed,consumption-fraction=0.2}")
                .get("mpc"))
        .isCloseTo(0.2, within(1e-9));
  }

  /**
   * Slow imitators sort themselves into rich and poor for good, which one run's series cannot show.
   */
  @Test
  void errorsAmongNeighboursCoverWhatAnotherNetworkWouldDo() {
    Map<String, Double> ratios =
        new SeedSpread(
                "imitation",
                "population.size=60 simulation.periods=1500 simulation.burn-in=750 simulation.interval=50",
                24,
                2,
                folder)
            .ratios();
    assertThat(ratios)
        .containsKeys("mean gini_capital", "mean saving_rate", "mean neighbour_correlation");
    ratios.forEach((name, ratio) -> assertThat(ratio).as(name).isBetween(0.5, 2.0));
  }

  @Tag("accuracy")
  @Test
  void aRunAmongNeighboursThatIsTooLongToRepeatHasEveryError() {
    Summary summary =
        Runs.run(
            folder,
            "imitation",
            "population.size=4 neighbours.degree=2 simulation.periods=21000 simulation.interval=200",
            "events=[{period=20500,scale=technology,by=1.1}]");
    Figures errors = summary.standardError();
    assertThat(errors.part("before").part("periods"))
        .isEqualTo(EventSide.BEFORE.of(summary.figures()).part("periods"));
    assertThat(List.of(errors, errors.part("before"), errors.part("after")))
        .allMatch(part -> part.get("mean_output") > 0);
    assertThat(errors.get("welfare_effect")).isPositive();
    assertThat(errors.get("types", "all", "lifetime_consumption_equivalent")).isPositive();
  }

  @Tag("accuracy")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "population.size=1000",
        "behaviour.wait=500 neighbours={kind=everyone} population.size=100",
        "behaviour.wait=50 neighbours.rewiring=1 population.size=4000 simulation.periods=3000 simulation.burn-in=1500"
      })
  void errorsAmongNeighboursMatchTheSpreadOverFiftySeeds(String changes) {
    new SeedSpread("imitation", changes, 50, 10, folder)
        .ratios()
        .forEach((name, ratio) -> assertThat(ratio).as(name).isBetween(1 / 1.5, 1.5));
  }
}
