package dev.oikos.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.behaviour.ConsumptionRule;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.results.Row;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DebtTest {
  private static final String SMALL = "population.size=500 simulation.periods=60";

  @TempDir Path folder;

  @Property(seed = "15", tries = 300)
  void spendingEverythingLeavesExactlyTheLimit(@ForAll long seed) {
    Random random = new Random(seed);
    double limit = Math.pow(10, random.nextDouble(-3, 6));
    double wealth = limit * random.nextDouble(-1, 50);
    Budget budget = Budget.of(0.1, 0.01, OptionalDouble.of(limit));
    assertThat(budget.saving(wealth, budget.consumption(1, wealth))).isEqualTo(-limit);
    assertThat(budget.saving(wealth, budget.consumption(random.nextDouble(), wealth)))
        .isGreaterThanOrEqualTo(-limit);
    assertThat(budget.consumption(1, -1.1 * limit)).isZero();
  }

  @Test
  void inequalityAndTheSharesInDebtAreThoseOfTheHouseholds() {
    Runs.run(
        folder,
        "aiyagari-debt",
        SMALL,
        "population.types.spenders={share=0.3,behaviour.kind=hand-to-mouth}",
        "population.types.savers={share=0.7,behaviour={kind=fixed,consumption-fraction=0.13}}");
    double[] capital = Result.open(folder).column("households.csv", "capital");
    double total = DoubleStream.of(capital).sum();
    double differences =
        DoubleStream.of(capital)
            .flatMap(a -> DoubleStream.of(capital).map(b -> Math.abs(a - b)))
            .sum();
    List<Row> measures = Runs.rows(folder, Tables.DISTRIBUTION);
    Row last = measures.get(measures.size() - 1);
    assertThat(DoubleStream.of(capital).filter(k -> k == -1.5).count()).isEqualTo(150);
    assertThat(last.get("gini_capital"))
        .isCloseTo(differences / (2 * capital.length * total), within(0.001));
    assertThat(List.of(last.get("in_debt"), last.get("at_limit"))).containsOnly(0.3);
    assertThat(Runs.rows(folder, Tables.LORENZ).get(30).get("capital_share"))
        .isCloseTo(-1.5 * 150 / total, within(0.001));
    assertThat(Runs.rows(folder, Tables.WEALTH).get(0).get("wealth_from")).isNegative();
    assertThat(last.get("mpc")).isCloseTo(0.3 + 0.7 * 0.13, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "permanent-income", "buffer-stock", "habit"})
  void builtInRulesKeepToTheLimitAndConserveResources(String kind) {
    Summary summary =
        Runs.run(
            folder,
            "aiyagari-debt",
            SMALL,
            "population.types={a.initial-capital=-1.5,b.initial-capital=14} behaviour.kind="
                + kind);
    assertThat(Runs.rows(folder, Tables.HOUSEHOLDS))
        .allMatch(row -> row.get("capital") >= -1.5 && row.get("consumption") > 0);
    assertThat(summary.get("resource_residual")).isLessThan(1e-13);
  }

  @Test
  void debtsThatAnEventMakesUnpayableAreWarnedOfAndCountAsALoss() {
    Summary summary =
        Runs.run(
            folder,
            "aiyagari-debt",
            SMALL,
            "population.types.a={share=0.2,behaviour.kind=hand-to-mouth} population.types.b={share=0.8,behaviour={kind=fixed,consumption-fraction=0.15}}",
            "events=[{period=20,type=a,scale=labour-productivity,by=0}]");
    assertThat(summary.warnings())
        .anyMatch(warning -> warning.startsWith("20% of households cannot pay"));
    assertThat(Runs.rows(folder, Tables.EFFECTS))
        .filteredOn(row -> row.text().equals("a") && row.time() > 25)
        .isNotEmpty()
        .allMatch(row -> row.get("capital_pct") < 0);
  }

  /** Spends its pay and a hundredth of what it could. */
  static final class Steady implements ConsumptionRule {
    @Override
    public double consumption(Household household) {
      return household.productivityShock() / household.borrowingLimit()
          + household.resources() / 100;
    }
  }

  @Test
  void aPlugInSeesItsShockAndLimitAndStatesItsConsumption() {
    new Oikos()
        .withBehaviour(Steady::new)
        .run(Runs.scenario("aiyagari-debt", SMALL, "behaviour.kind=steady"), folder);
    assertThat(Runs.rows(folder, Tables.HOUSEHOLDS))
        .hasSize(500)
        .allSatisfy(
            row ->
                assertThat(row.get("consumption"))
                    .isCloseTo(
                        row.get("productivity_shock") / 1.5 + (row.get("wealth") + 1.5) / 100,
                        within(1e-12)));
  }

  @Test
  void aSurveysDebtsAreKeptAndCutAtTheLimit() {
    Path survey = Runs.write(folder.resolve("survey.csv"), "worth\n-9\n-1\n30\n");
    Settings settings =
        Runs.settings(
            "aiyagari-debt",
            "population.file={negative=keep,rescale=false,columns.initial-capital=worth} population.file.path="
                + survey);
    assertThat(settings.surveys().get(0).capital()).containsExactly(-1.5, -1, 30);
    assertThat(settings.notes())
        .singleElement()
        .asString()
        .contains("1 of 2 debts cut at the borrowing limit of 1.5");
  }
}
