package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.model.EventTime;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.testing.ThreeSeeds;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReformTest {
  /**
   * With full depreciation and log utility, the saving rate has a closed form whatever is foreseen.
   */
  private static final String TEXTBOOK =
      "economy.technology.kind=constant economy.labour={kind=fixed,hours=1} preferences.leisure-weight=0 simulation.periods=90 training.steps=4000";

  private static final double SAVED = 0.36 * 0.95;
  private static final String RULES =
      "population.size=1000 simulation.periods=200 simulation.burn-in=10 behaviour.kind=permanent-income";

  @TempDir Path folder;

  private double savingRate(int period) {
    Row row = Runs.rows(folder, Tables.AGGREGATES).get(period);
    return 1 - (row.get("consumption") + row.get("spending")) / row.get("output");
  }

  @Test
  void householdsActOnWhatIsComingAndOnItsEnd() {
    Runs.simulate(
        folder,
        "rbc-textbook",
        TEXTBOOK,
        "events=[{period=40,until=46,announced=35,set=government.spending,to=0.3}]");
    // Back from the end, s / (1 − g − s) = αβ / (1 − g′ − s′). Before the news, s = αβ.
    double saved = SAVED;
    IntToDoubleFunction left = period -> period >= 40 && period < 46 ? 0.7 : 1;
    for (int period = 50; period >= 30; period--) {
      double odds = SAVED / (left.applyAsDouble(period + 1) - saved);
      saved = period < 35 ? SAVED : left.applyAsDouble(period) * odds / (1 + odds);
      assertThat(savingRate(period)).as("period " + period).isCloseTo(saved, within(0.003));
    }
  }

  @Test
  void aLossOfCapitalThatIsForeseenLowersTheReturnOnSavingForIt() {
    Runs.simulate(
        folder, "rbc-textbook", TEXTBOOK, "events=[{period=40,announced=37,scale=capital,by=0.5}]");
    // The loss and the higher rent on what is left cancel. Blind to the first, it would save 0.51.
    IntStream.range(35, 45)
        .forEach(period -> assertThat(savingRate(period)).isCloseTo(SAVED, within(0.003)));
  }

  @Test
  void anEventThatIsNotAnnouncedIsTakenToLast() {
    Model model =
        Runs.settings(
                "rbc",
                "events=[{period=10,until=20,scale=technology,by=2},{period=30,until=40,announced=25,scale=technology,by=3},{period=33,until=36,set=government.spending,to=0.1}]")
            .model();
    Regimes regimes = new Regimes(model);
    assertThat(regimes.at(EventTime.at(10).ahead(25)).technology()).isEqualTo(2);
    News unawares = regimes.news(EventTime.at(19));
    assertThat(List.of(unawares.soon(), unawares.ahead(), unawares.far())).containsOnly(0.0);
    assertThat(unawares.past()).isCloseTo(Math.pow(0.9, 9), within(1e-12));
    assertThat(regimes.at(EventTime.at(25).ahead(10)).technology()).isEqualTo(3);
    assertThat(regimes.at(EventTime.at(25).ahead(15)).technology()).isEqualTo(1);
    assertThat(regimes.rates(EventTime.at(25).ahead(9)).spending()).isZero();
    assertThat(regimes.rates(EventTime.at(33).ahead(2)).spending()).isEqualTo(0.1);
    assertThat(regimes.rates(EventTime.at(33).ahead(3)).spending()).isZero();
    assertThat(regimes.news(EventTime.at(39)).soon()).isCloseTo(1, within(1e-12));
  }

  @Test
  void effectsAreMeasuredInEachOfFortyPeriodsAfterTheNewsAndTheEvent() {
    Runs.run(
        folder,
        "capital-tax-cut",
        RULES,
        "events=[{period=123,announced=21,set=government.capital-tax,to=0}]");
    Double[] watched =
        IntStream.range(0, 40)
            .flatMap(i -> IntStream.of(21 + i, 123 + i))
            .asDoubleStream()
            .boxed()
            .toArray(Double[]::new);
    for (Table table : List.of(Tables.EFFECTS, Tables.EFFECTS_OVERALL, Tables.EFFECTS_BY_FIFTH)) {
      assertThat(Runs.rows(folder, table)).extracting(Row::time).contains(watched);
    }
    assertThat(Runs.rows(folder, Tables.EFFECTS_BY_FIFTH))
        .allSatisfy(row -> assertThat(row.get("households")).isCloseTo(200, within(3.0)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void fifthsAreByStartingCapital(int period) {
    // Five equal types in another order than their names', of which the event strikes the second
    // poorest.
    Summary summary =
        Runs.run(
            folder,
            "rbc",
            "population.size=50 simulation.periods=100 behaviour.kind=fixed",
            "population.types={a.initial-capital=9,b.initial-capital=2,c.initial-capital=1,d.initial-capital=5,e.initial-capital=3}",
            "events=[{period=" + period + ",type=b,scale=capital,by=0.1}]");
    double[] ofTypes =
        IntStream.of(2, 1, 4, 3, 0)
            .mapToDouble(type -> summary.types().get(type).get("welfare_effect"))
            .toArray();
    assertThat(summary.welfareEffectByFifth().stream().mapToDouble(each -> each).toArray())
        .containsExactly(ofTypes, within(1e-12));
    assertThat(ofTypes[1]).isLessThan(-0.05);
    // With log utility, the whole is the geometric mean of its equal parts.
    assertThat(summary.get("welfare_effect"))
        .isCloseTo(
            Math.expm1(DoubleStream.of(ofTypes).map(Math::log1p).average().orElseThrow()),
            within(1e-12));
  }

  @Test
  void theWholeEffectOnUnlikePreferencesLiesBetweenTheTypesInAnyUnits() {
    double[] effects =
        DoubleStream.of(1, 1000)
            .map(
                level -> {
                  Summary summary =
                      Runs.run(
                          folder.resolve("level" + level),
                          "aiyagari",
                          RULES,
                          "economy.technology.level=" + level,
                          "population.types={a.preferences.risk-aversion=1,b.preferences.risk-aversion=4}",
                          "events=[{period=20,type=a,scale=labour-productivity,by=1.5}]");
                  assertThat(summary.get("welfare_effect"))
                      .isStrictlyBetween(
                          summary.types().get(1).get("welfare_effect"),
                          summary.types().get(0).get("welfare_effect"));
                  return summary.get("welfare_effect");
                })
            .toArray();
    assertThat(effects[1]).isCloseTo(effects[0], within(1e-9));
  }

  @Test
  void theSummaryTellsOfAnAnnouncedReform() {
    Summary summary =
        Runs.run(
            folder,
            "capital-tax-cut",
            RULES,
            "events=[{period=100,announced=90,set=government.capital-tax,to=0}]");
    assertThat(summary.warnings()).isEmpty();
    assertThat(summary.events())
        .containsExactly("From period 100, capital tax is set to 0, as announced in period 90.");
  }

  @ParameterizedTest
  @Tag("accuracy")
  @ValueSource(strings = {"capital-tax-cut", "capital-tax-cut-announced"})
  void theTransitionIsThatOfPerfectForesight(String preset) {
    double whole =
        100
            * (Reference.number(preset, "capital_after")
                    / Reference.number(preset, "mean_aggregate_capital")
                - 1);
    ThreeSeeds.expectGood(
        folder,
        preset,
        Map.of("path", 0.05, "welfare", 0.2, "fifths", 0.4),
        run -> {
          Summary summary = Summary.read(new RunFolder(run));
          return Map.of(
              "path",
              Reference.pathError(preset, run) / whole,
              "welfare",
              Math.abs(
                  100 * summary.get("welfare_effect") - Reference.number(preset, "welfare_pct")),
              "fifths",
              IntStream.rangeClosed(1, 5)
                  .mapToDouble(fifth -> Reference.fifthError(preset, summary, fifth))
                  .max()
                  .orElseThrow());
        });
  }

  /** The tutorial's: the reform strikes while wealth is still as the survey found it. */
  @Test
  @Tag("accuracy")
  void aReformOfASurveysHouseholdsIsGood() {
    Summary summary =
        Runs.run(
            folder,
            "docs/examples/economy.conf",
            "seed=3 preferences.discount=0.958 simulation={periods=400,burn-in=200} events=[{period=1,set=government.capital-tax,to=0.15}]");
    assertThat(summary.accuracy().grade()).as(summary.accuracy().message()).isEqualTo(Verdict.GOOD);
  }
}
