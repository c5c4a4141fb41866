package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Prices;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.testing.ThreeSeeds;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WealthTaxTest {
  private static final String PRESET = "wealth-tax";
  private static final String RULES =
      "population.size=200 simulation={periods=30,burn-in=5} behaviour.kind=buffer-stock";

  /** The largest change in K along the reference's path, in per cent. */
  private static final double LARGEST_FALL = 2.55;

  @TempDir Path folder;

  /** K's path is a share of its largest change, and welfare is in points. */
  private static Map<String, Double> errors(Path run) {
    Summary found = Summary.read(new RunFolder(run));
    Figures before = EventSide.BEFORE.of(found.figures());
    Figures after = EventSide.AFTER.of(found.figures());
    ToDoubleFunction<String> right = key -> Reference.number(PRESET, key);
    return Map.of(
        "capital",
            Math.max(
                Math.abs(
                    before.get("mean_aggregate_capital")
                            / right.applyAsDouble("mean_aggregate_capital")
                        - 1),
                Math.abs(
                    after.get("mean_aggregate_capital") / right.applyAsDouble("capital_after")
                        - 1)),
        "gini",
            Math.max(
                Math.abs(before.get("gini_capital") - right.applyAsDouble("gini_capital")),
                Math.abs(after.get("gini_capital") - right.applyAsDouble("gini_after"))),
        "path", Reference.pathError(PRESET, run) / LARGEST_FALL,
        "welfare", Math.abs(100 * found.get("welfare_effect") - right.applyAsDouble("welfare_pct")),
        "fifth",
            IntStream.rangeClosed(1, 5)
                .mapToDouble(fifth -> Reference.fifthError(PRESET, found, fifth))
                .max()
                .orElseThrow());
  }

  @Test
  void theSolutionIsTheReferences() {
    new Oikos().solve(Scenario.of(PRESET), folder);
    Map<String, Double> errors = errors(folder);
    System.out.println(PRESET + " solved: " + errors);
    Map.of("capital", 0.001, "gini", 0.003, "path", 0.01, "welfare", 0.01, "fifth", 0.02)
        .forEach((measure, most) -> assertThat(errors.get(measure)).as(measure).isLessThan(most));
  }

  @Test
  @Tag("accuracy")
  void theLearnedReformIsTheReferences() {
    ThreeSeeds.expectGood(
        folder,
        PRESET,
        Map.of("capital", 0.015, "gini", 0.02, "path", 0.05, "welfare", 0.2, "fifth", 0.4),
        WealthTaxTest::errors);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.5, 2.9, 3.1, 40})
  void theMarginalReturnIsTheSlopeOfWealthOnBothSidesOfTheExemption(double capital) {
    Settings settings = Runs.settings(PRESET, "government.wealth-tax=0.02");
    Budget budget = settings.model().economy().budget();
    Prices prices = settings.steady().prices();
    double slope =
        (budget.wealth(prices, 1, capital + 0.01, 1.1)
                - budget.wealth(prices, 1, capital - 0.01, 1.1))
            / 0.02;

    assertThat(budget.marginalReturn(prices, capital, 1.1))
        .isCloseTo(slope, within(1e-10))
        .isCloseTo(
            1 + 0.65 * (1.1 * prices.rentalRate() - 0.08) - (capital > 3 ? 0.02 : 0),
            within(1e-12));
  }

  /**
   * Without risk, β (1 + α K^(α−1) − δ − τw) = 1 above the exemption, and the tax drops out below
   * it.
   */
  @ParameterizedTest
  @CsvSource({"0, 0.02", "2, 0.02", "100, 0"})
  void aLoneHouseholdSettlesAtTheClosedForm(double exemption, double marginalRate) {
    new Oikos()
        .solve(
            Runs.scenario(
                "aiyagari",
                "population.size=1 risk.productivity.kind=none government.wealth-tax=0.02",
                "government.wealth-tax-exemption=" + exemption),
            folder);
    assertThat(Summary.read(new RunFolder(folder)).get("mean_aggregate_capital"))
        .isCloseTo(
            Math.pow(0.36 / (1 / 0.96 - 1 + 0.08 + marginalRate), 1 / 0.64), withinPercentage(0.1));
  }

  /** Raises the tax by a hundredth of a point in each period. */
  public static final class Rising implements Government {
    @Override
    public Rates nextRates(Aggregates now, Rates planned) {
      return planned.withWealthTax(now.rates().wealthTax() + 0.0001).withWealthTaxExemption(0);
    }
  }

  @Test
  void aPlugInSetsItOnlyInAScenarioThatNamesIt() {
    Oikos oikos = new Oikos().withGovernment(Rising::new);
    String rising = "government.kind=rising";
    oikos.run(
        Runs.scenario("aiyagari", RULES, rising, "government.wealth-tax=0"),
        folder.resolve("named"));
    Row last = Runs.rows(folder.resolve("named"), Tables.AGGREGATES).get(29);

    assertThat(last.get("wealth_tax")).isCloseTo(0.0029, within(1e-12));
    assertThat(last.get("wealth_tax_revenue"))
        .isCloseTo(0.0029 * last.get("mean_capital"), within(1e-9))
        .isCloseTo(last.get("transfer"), within(1e-9));
    assertThatThrownBy(
            () -> oikos.run(Runs.scenario("aiyagari", RULES, rising), folder.resolve("other")))
        .hasMessageContaining("the scenario has no wealth tax. Set government.wealth-tax");
  }

  @Test
  void otherScenariosHaveNoTraceOfIt() {
    Runs.simulate(folder, "capital-tax-cut", RULES, "events[0].period=10");
    assertThat(Runs.runTables(folder).values())
        .isNotEmpty()
        .noneMatch(table -> table.contains("wealth_tax"));
    assertThat(Runs.resolved("capital-tax-cut").printed().text()).doesNotContain(PRESET);
  }

  @Test
  void anExemptionWithoutTheTaxIsWarnedOf() {
    assertThat(Runs.resolved("aiyagari", "government.wealth-tax-exemption=2").idleKeys())
        .containsExactly(
            "government.wealth-tax-exemption has no effect, since government.wealth-tax is 0.");
  }

  @ParameterizedTest
  @CsvSource({
    "government.wealth-tax, 1",
    "government.wealth-tax, -0.01",
    "government.wealth-tax-exemption, -1",
    "events[1].to, 1.5"
  })
  void badInputIsNamed(String key, String value) {
    assertThatThrownBy(() -> Runs.settings(PRESET, key + "=" + value))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(key.replace("[1]", ".2") + " must be a number");
  }
}
