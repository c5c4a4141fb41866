package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Regimes;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.model.EventTime;
import dev.oikos.output.results.Row;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
  private static final String RULE = "behaviour.kind=fixed simulation.periods=100";

  @TempDir Path folder;

  private List<Row> aggregates(String name, String preset, String changes) {
    Runs.simulate(folder.resolve(name), preset, RULE, changes);
    return Runs.rows(folder.resolve(name), Tables.AGGREGATES);
  }

  @ParameterizedTest
  @CsvSource({
    "technology, technology",
    "labour-productivity, aggregate_labour",
    "capital-productivity, aggregate_capital",
    "capital, mean_capital"
  })
  void anEventStrikesInItsPeriodAndItsEffectIsAgainstTheSameShocks(String target, String column) {
    List<Row> calm = aggregates("calm", "ks", "seed=1");
    String until = target.equals("capital") ? "" : ",until=23";
    List<Row> struck =
        aggregates("struck", "ks", "events=[{period=21,by=0.5,scale=" + target + until + "}]");

    assertThat(struck.get(20))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(calm.get(20));
    assertThat(struck.get(21).get(column)).isEqualTo(calm.get(21).get(column) / 2);
    for (String exogenous : List.of("technology", "aggregate_labour", "unemployment")) {
      assertThat(struck.get(23).get(exogenous)).isEqualTo(calm.get(23).get(exogenous));
    }
    assertThat(struck.get(23).get("aggregate_capital"))
        .isEqualTo(struck.get(23).get("mean_capital"));
    assertThat(Runs.rows(folder.resolve("struck"), Tables.EFFECTS))
        .hasSizeGreaterThan(40)
        .allSatisfy(
            row -> {
              double ratio =
                  struck.get((int) row.time()).get("output")
                      / calm.get((int) row.time()).get("output");
              assertThat(row.get("output_pct")).isCloseTo(100 * (ratio - 1), within(1e-10));
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3})
  void scalingAnEconomyUpByATenthIsWorthATenthOfConsumption(double riskAversion) {
    String events =
        "events=[{period=30,by=1.1,scale=capital},{period=30,by=1.1,scale=labour-productivity}]";
    Summary summary =
        Runs.run(folder, "rbc", RULE, events, "preferences.risk-aversion=" + riskAversion);
    assertThat(summary.types().get(0).get("welfare_effect")).isCloseTo(0.1, within(1e-12));
    assertThat(summary.get("resource_residual")).isLessThan(1e-14);
  }

  @Test
  void aTypesWelfareIsTheSteadyConsumptionThatIsAsGood() {
    Summary summary =
        Runs.run(
            folder,
            "rbc",
            RULE,
            "economy.technology.volatility=0 behaviour.labour=0.3 simulation.periods=2000");
    Summary.TypeSummary type = summary.types().get(0);
    double leisure = Math.pow(0.7 / (1 - Runs.settings("rbc").steady().labour()), 5);
    assertThat(type.get("consumption_equivalent"))
        .isCloseTo(type.get("consumption") * leisure, withinPercentage(1e-6));
  }

  @Test
  void learnersAreTrainedForWhatEventsReach() {
    Summary summary =
        Runs.run(folder, "ks-new-technology", "simulation.burn-in=500 training.steps=5000");
    assertThat(summary.warnings()).isEmpty();
    assertThat(summary.eulerError().meanAbs()).isLessThan(0.005);
    List<Double> effects =
        summary.types().stream().map(type -> type.get("welfare_effect")).toList();
    // Labour's part of lifetime wealth is about three quarters.
    assertThat(effects.get(0)).isBetween(0.17, 0.27);
    assertThat(effects.get(1)).isBetween(-0.19, -0.11);
    assertThat(effects.get(2)).isBetween(-0.01, 0.01);
    // Preferences are homothetic, so in the long run each type's consumption scales with its pay.
    double[] consumption = Result.open(folder).column("effects.csv", "consumption_pct");
    assertThat(Arrays.copyOfRange(consumption, consumption.length - 3, consumption.length))
        .containsExactly(new double[] {30, -20, 0}, within(2.5));
  }

  /**
   * Each event is announced, period, until and rate. The rates are those of periods 19, 20 and 30.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10 20 999 0;15 20 999 0.35|0.35 0.35 0.35",
        "10 20 999 0;20 20 999 0.1|0.35 0.1 0.1",
        "10 20 999 0;15 20 25 0.2|0.35 0.2 0",
        "10 20 25 0;15 20 999 0.2|0.35 0.2 0.2",
        "10 20 999 0.2;10 30 999 0;15 20 999 0.35|0.35 0.35 0",
        "10 20 999 0;12 20 999 0.35;15 20 999 0.1|0.35 0.1 0.1"
      })
  void theLaterStartHoldsAndThenTheLaterNewsInAnyOrder(String events, String rates) {
    List<String> list = new ArrayList<>();
    for (String event : events.split(";", -1)) {
      list.add(
          "{set=government.capital-tax,announced=%s,period=%s,until=%s,to=%s}"
              .formatted((Object[]) event.split(" ", -1)));
    }
    for (int order = 0; order < 2; order++) {
      Collections.reverse(list);
      Settings settings =
          Runs.settings("capital-tax-cut", "events=[" + String.join(",", list) + "]");
      Regimes regimes = new Regimes(settings.model());
      assertThat(
              Stream.of(19, 20, 30)
                  .map(
                      period -> TextFormat.exact(regimes.rates(EventTime.at(period)).capitalTax())))
          .containsExactly(rates.split(" ", -1));
      assertThat(settings.notes()).isEmpty();
    }
  }

  @Test
  void aRepealIsExpectedOnlyOnceItIsAnnouncedAndATieIsWarnedOf() {
    String events =
        "events=[{announced=%s,period=20,set=government.capital-tax,to=0.3},{announced=10,period=20,set=government.capital-tax,to=0}]";
    Regimes repealed = new Regimes(Runs.settings("capital-tax-cut", events.formatted(15)).model());
    assertThat(repealed.rates(new EventTime(20, 14)).capitalTax()).isZero();
    assertThat(repealed.rates(new EventTime(20, 15)).capitalTax()).isEqualTo(0.3);
    Settings tied = Runs.settings("capital-tax-cut", events.formatted(10));
    assertThat(new Regimes(tied.model()).rates(EventTime.at(20)).capitalTax()).isZero();
    assertThat(tied.notes())
        .singleElement()
        .asString()
        .contains("events.2.to holds instead of events.1.to");
  }
}
