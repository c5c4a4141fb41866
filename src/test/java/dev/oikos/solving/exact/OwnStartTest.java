package dev.oikos.solving.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Oikos;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventSide;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solutions of scenarios that say how their households start. */
class OwnStartTest {
  private static final String EARLY = "events=[{period=1,set=government.capital-tax,to=0}]";

  @TempDir Path folder;

  private static ExactSolution solve(String source, String... changes) {
    return new ExactSolution(Runs.settings(source, changes));
  }

  @Test
  void theInitialCapitalCountsAsAFileThatGivesItToEverybody() {
    ExactSolution set = solve("capital-tax-cut", EARLY, "population.initial-capital=1");
    Path file = Runs.write(folder.resolve("people.csv"), "worth\n1\n1\n");
    ExactSolution surveyed =
        solve(
            "capital-tax-cut",
            EARLY,
            "population.file={rescale=false,columns.initial-capital=worth} population.file.path="
                + file);

    assertThat(set.welfare().overall())
        .isCloseTo(-0.0069, within(1e-4))
        .isCloseTo(surveyed.welfare().overall(), within(1e-6));
    assertThat(set.at(0).prices().capital()).isCloseTo(1, withinPercentage(0.05));
    // The reform is a surprise, so the capital that meets it was saved without it.
    assertThat(set.before().capital()).isEqualTo(set.at(1).capital());
    assertThat(set.before().prices().capital())
        .isCloseTo(set.at(0).saving(), withinPercentage(0.05));
    assertThat(set.longRunWithoutEvents().prices().capital())
        .isCloseTo(6.445, withinPercentage(0.05));
  }

  @Test
  void theLongRunWithoutTheEventsIsShownOnlyWhereItIsNotTheEconomyBefore() {
    for (boolean ownStart : List.of(true, false)) {
      Path out = folder.resolve(String.valueOf(ownStart));
      new Oikos()
          .solve(
              Runs.scenario(
                  "capital-tax-cut", EARLY, ownStart ? "population.initial-capital=1" : "seed=1"),
              out);
      Summary summary = Summary.read(new RunFolder(out));
      assertThat(summary.exact().part("without_events").get("mean_aggregate_capital"))
          .isCloseTo(6.445, withinPercentage(0.05));
      assertThat(EventSide.BEFORE.of(summary.figures()).get("mean_aggregate_capital") < 2)
          .isEqualTo(ownStart);
      assertThat(
              UserFiles.text(out.resolve("report.html"), 1 << 26)
                  .contains("Long run without events"))
          .isEqualTo(ownStart);
    }
  }

  @Test
  void theDefaultThatAStoredScenarioWritesOutIsNoStart() {
    Path stored =
        Runs.write(
            folder.resolve("my.conf"), Runs.resolved("capital-tax-cut", EARLY).printed().text());
    assertThat(solve(stored.toString()).welfare().overall()).isCloseTo(-0.0175, within(1e-4));
  }

  /** With log utility and full depreciation, K′ = α β Y from any start. */
  @Test
  void oneHouseholdGrowsAsTheTextbookSays() {
    ExactSolution found =
        solve(
            "rbc-textbook",
            "economy.technology.volatility=0 population={initial-capital=0.01,initial-labour=0.3}");
    assertThat(found.at(0).prices().output())
        .isCloseTo(Math.pow(0.01, 0.36) * Math.pow(0.3, 0.64), withinPercentage(0.05));
    for (int t = 0; t < 8; t++) {
      assertThat(found.at(t + 1).supply().capital())
          .isCloseTo(0.36 * 0.95 * found.at(t).prices().output(), withinPercentage(0.05));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 20, 100})
  void aStartFarFromTheLongRunIsSolved(double capital) {
    ExactSolution found =
        solve("rbc", "economy.technology.kind=constant population.initial-capital=" + capital);
    assertThat(found.at(0).prices().capital()).isCloseTo(capital, withinPercentage(0.05));
    for (int t = 0; t < 60; t++) {
      // With log utility, consumption grows by β R′.
      assertThat(found.at(t + 1).consumption() / found.at(t).consumption())
          .isCloseTo(0.95 * (0.975 + found.at(t + 1).prices().rentalRate()), withinPercentage(0.1));
    }
  }

  /** From full employment, u′ = u (1 − 1/spell) + (1 − u) × the chance of losing a job. */
  @Test
  void aTypesOwnCapitalAndEverybodysFirstJobCount() {
    ExactSolution found =
        solve(
            "ks",
            "economy.technology.kind=constant economy.labour={unemployment=0.2,spell=2,benefit=0.3}",
            "population.initial-labour=1.11 population.types={rich={share=0.5,initial-capital=20},rest.share=0.5}",
            "preferences.discount=0.9");
    assertThat(found.at(0).types().get(1).capital()).isCloseTo(20, within(1e-9));
    assertThat(found.at(0).supply().unemployment()).isCloseTo(0, within(1e-3));
    assertThat(found.at(1).supply().unemployment()).isCloseTo(0.125, within(1e-3));
    assertThat(found.at(2).supply().unemployment())
        .isCloseTo(0.125 * 0.5 + 0.875 * 0.125, within(1e-3));
  }
}
