package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.testing.ThreeSeeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicDebtTest {
  private static final String TRANSFER = "debt-financed-transfer";
  private static final String RULES =
      "population.size=300 simulation={periods=120,burn-in=20} behaviour.kind=permanent-income";

  @TempDir Path folder;

  /** In points. */
  private static Map<String, Double> errorsOfTheTransfer(Path run) {
    Summary found = Summary.read(new RunFolder(run));
    return Map.of(
        "path",
        Reference.pathError(TRANSFER, run),
        "welfare",
        Math.abs(100 * found.get("welfare_effect") - Reference.number(TRANSFER, "welfare_pct")),
        "poorest",
        Reference.fifthError(TRANSFER, found, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"public-debt", TRANSFER})
  void theSolutionIsTheReferences(String preset) {
    new Oikos().solve(Scenario.of(preset), folder);
    Summary found = Summary.read(new RunFolder(folder));
    Figures atRest =
        preset.equals(TRANSFER) ? EventSide.BEFORE.of(found.figures()) : found.figures();
    assertThat(atRest.get("mean_aggregate_capital"))
        .isCloseTo(Reference.number(preset, "mean_aggregate_capital"), withinPercentage(0.1));
    assertThat(atRest.get("public_debt"))
        .isCloseTo(Reference.number(preset, "public_debt"), withinPercentage(0.1));
    if (preset.equals(TRANSFER)) {
      Map<String, Double> errors = errorsOfTheTransfer(folder);
      System.out.println(preset + " solved: " + errors);
      // Capital falls by 0.334% at most.
      assertThat(errors.get("path")).isLessThan(0.01 * 0.334);
      assertThat(errors.values()).allMatch(error -> error < 0.01);
    }
  }

  @Test
  @Tag("accuracy")
  void theLearnedLongRunIsTheReferences() {
    ThreeSeeds.expectGood(
        folder,
        "public-debt",
        Map.of("policy", 0.01, "capital", 0.01, "gini", 0.02),
        run -> Reference.errors("public-debt", run));
  }

  @Test
  @Tag("accuracy")
  void theLearnedTransferIsTheReferences() {
    ThreeSeeds.expectGood(
        folder,
        TRANSFER,
        Map.of("path", 0.05, "welfare", 0.1, "poorest", 0.2),
        PublicDebtTest::errorsOfTheTransfer);
  }

  /**
   * Ricardo: a lone household saves what the government hands out, to pay the taxes that follow.
   */
  @ParameterizedTest
  @Tag("accuracy")
  @ValueSource(ints = {1, 2, 3})
  void debtDoesNotMoveALoneHouseholdsConsumption(int seed) {
    Summary run =
        Runs.run(
            folder,
            "rbc",
            "seed=" + seed,
            "events=[{period=450,announced=440,set=government.debt,to=0.5}]");
    List<Row> effects = Runs.rows(folder, Tables.EFFECTS_OVERALL);
    double moved =
        effects.stream()
            .mapToDouble(row -> Math.abs(row.get("consumption_pct")))
            .max()
            .orElseThrow();
    System.out.println(
        "Ricardo, seed "
            + seed
            + ": "
            + run.accuracy().grade()
            + ", consumption moves by "
            + moved
            + "%");
    assertThat(effects.get(effects.size() - 1).get("public_debt_change"))
        .isGreaterThan(0.4 * run.get("mean_output"));
    assertThat(moved).isLessThan(0.1);
  }

  @Test
  void theManualsGovernmentBorrowsInBadTimesAndRepaysInGoodOnes() throws IOException {
    Path source = Path.of("docs/examples/Borrowing.java");
    assertThat(Files.readString(Path.of("docs/institutions.md")))
        .contains(Files.readString(source));
    new Oikos()
        .withPlugin(source)
        .run(
            Runs.scenario("ks", RULES, "government={kind=borrowing,debt=0.5,labour-tax=0.1}"),
            folder);
    List<Row> rows = Runs.rows(folder, Tables.AGGREGATES);
    for (int t = 1; t < rows.size() - 1; t++) {
      Row now = rows.get(t);
      double aim = 0.5 + 5 * (1 - rows.get(t - 1).get("technology"));
      assertThat(rows.get(t + 1).get("public_debt"))
          .isCloseTo(0.9 * now.get("public_debt") + 0.1 * aim * now.get("output"), within(1e-8));
    }
    assertThat(Files.readString(folder.resolve("report.html"))).contains("Capital is the firm");
  }

  /** Like a government of an earlier release, it knows nothing of pensions or debt. */
  public static final class FourRates implements Government {
    @Override
    public Rates nextRates(Aggregates now, Rates planned) {
      return new Rates(0.1, 0, 0, 0);
    }
  }

  @Test
  void aGovernmentThatSetsFourRatesLeavesTheOthersAsPlanned() {
    new Oikos()
        .withGovernment(FourRates::new)
        .run(
            Runs.scenario(
                "life-cycle",
                RULES,
                "government={kind=four-rates,debt=0.2} events=[{period=50,set=government.debt,to=0.3},{period=60,set=government.pension,to=0.1}]"),
            folder);
    Row last = Runs.rows(folder, Tables.AGGREGATES).get(119);
    assertThat(Stream.of("labour_tax", "pension", "estate_tax", "debt_aim").map(last::get))
        .containsExactly(0.1, 0.1, 1.0, 0.3);
  }

  /** The level of technology only sets the units, so it cannot change the return. */
  @ParameterizedTest
  @CsvSource({"0.5, 10", "1.5, 2", "2, 1", "2, 100"})
  void thoseWhoAgeHoldTheSameDebtInAnyUnits(double debt, double level) {
    DoubleUnaryOperator rentalRate =
        at ->
            Runs.settings("life-cycle", "government.debt=" + debt, "economy.technology.level=" + at)
                .steady()
                .prices()
                .rentalRate();
    assertThat(rentalRate.applyAsDouble(level))
        .isCloseTo(rentalRate.applyAsDouble(0.1), within(1e-9));
  }

  @Test
  void aDebtThatCrowdsOutAllCapitalStopsTheRunAndKeepsWhatWasDone() {
    assertThatThrownBy(
            () ->
                Runs.run(
                    folder,
                    "aiyagari",
                    RULES,
                    "behaviour={kind=fixed,consumption-fraction=0.6} government.debt-speed=1 events=[{period=30,set=government.debt,to=3}]"))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("period 31", "crowded out all capital");
    assertThat(Runs.rows(folder, Tables.AGGREGATES)).hasSizeGreaterThanOrEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "life-cycle | government.debt=50 | government.debt makes a debt that households would not hold",
        "public-debt | government.debt=50 | no tax can pay",
        "public-debt | government.debt=-20 | government.debt makes a public fund",
        "public-debt | government.debt=-2.6 | in the steady state without risk",
        "public-debt | events=[{period=20,set=government.debt,to=40}] | events.1.to",
        "public-debt | government.debt-speed=1.5 | government.debt-speed"
      })
  void badInputIsNamed(String preset, String change, String named) {
    assertThatThrownBy(() -> Runs.settings(preset, change))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }
}
