package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.summary.EventSide;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.testing.ThreeSeeds;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifeCycleTest {
  /** Twelve ages, so that generations pass quickly. */
  private static final String SHORT_LIVES =
      "life={first-age=1,last-age=12,retirement=9,growth=0.02,mortality={1=0.01,12=0.3},earnings={1=0.6,6=1.2}} risk.productivity.states=3 preferences.discount=0.95";

  private static final String SMALL =
      SHORT_LIVES + " population.size=1500 simulation={periods=120,burn-in=40}";

  @TempDir Path folder;

  private Summary solve(String source, String... changes) {
    Path out = folder.resolve("solved");
    new Oikos().solve(Runs.scenario(source, changes), out);
    return Summary.read(new RunFolder(out));
  }

  /** The largest gap in capital at any age, as a share of the right answer's peak. */
  private static double gapByAge(String preset, Path run) {
    double[] right = Reference.table(preset + ".ages.csv").get("capital");
    double[] found = Result.open(run).column("ages.csv", "capital");
    assertThat(found).hasSameSizeAs(right);
    return IntStream.range(0, right.length)
            .mapToDouble(i -> Math.abs(found[i] - right[i]))
            .max()
            .orElseThrow()
        / DoubleStream.of(right).max().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"life-cycle", "inheritance"})
  void theSolvedLongRunIsTheReferences(String preset) {
    Summary found = solve(preset);
    assertThat(found.get("mean_aggregate_capital"))
        .isCloseTo(Reference.number(preset, "mean_aggregate_capital"), withinPercentage(0.1));
    assertThat(found.get("gini_capital"))
        .isCloseTo(Reference.number(preset, "gini_capital"), within(0.003));
    assertThat(found.get("mpc")).isCloseTo(Reference.number(preset, "mpc"), withinPercentage(3));
    assertThat(gapByAge(preset, folder.resolve("solved"))).isLessThan(0.003);
  }

  /** A reform's errors: the path's as a share of K's whole change, and welfare's in points. */
  private static Map<String, Double> errorsOfThePensionCut(Path run) {
    Summary found = Summary.read(new RunFolder(run));
    ToDoubleFunction<String> right = key -> Reference.number("pension-cut", key);
    double whole =
        100
            * (right.applyAsDouble("capital_after") / right.applyAsDouble("mean_aggregate_capital")
                - 1);
    return Map.of(
        "path", Reference.pathError("pension-cut", run) / whole,
        "welfare", Math.abs(100 * found.get("welfare_effect") - right.applyAsDouble("welfare_pct")),
        "newborn",
            Math.abs(
                100 * found.get("welfare_effect_newborn")
                    - right.applyAsDouble("welfare_pct_long_run_newborn")),
        "decades",
            IntStream.rangeClosed(2, 8)
                .mapToDouble(
                    tens ->
                        Math.abs(
                            100 * found.welfareEffectByAge().get(10 * tens)
                                - right.applyAsDouble("welfare_pct_age_" + 10 * tens)))
                .max()
                .orElseThrow());
  }

  @Test
  @Tag("accuracy")
  void theSolvedPensionCutIsTheReferences() {
    assertThat(EventSide.AFTER.of(solve("pension-cut").figures()).get("mean_aggregate_capital"))
        .isCloseTo(Reference.number("pension-cut", "capital_after"), withinPercentage(0.1));
    Map<String, Double> errors = errorsOfThePensionCut(folder.resolve("solved"));
    System.out.println("pension-cut solved: " + errors);
    assertThat(errors.get("path")).isLessThan(0.01);
    assertThat(errors.values()).allMatch(error -> error < 0.05);
  }

  @ParameterizedTest
  @Tag("accuracy")
  @ValueSource(strings = {"life-cycle", "inheritance"})
  void theLearnedLongRunIsTheReferences(String preset) {
    ThreeSeeds.expectGood(
        folder,
        preset,
        Map.of("policy", 0.01, "capital", 0.01, "gini", 0.02, "mpc", 0.1, "ages", 0.03),
        run -> {
          Map<String, Double> errors = Reference.errors(preset, run);
          errors.put("ages", gapByAge(preset, run));
          return errors;
        });
  }

  @Test
  @Tag("accuracy")
  void theLearnedPensionCutIsTheReferences() {
    ThreeSeeds.expectGood(
        folder,
        "pension-cut",
        Map.of("path", 0.05, "welfare", 0.3, "decades", 0.5, "newborn", 0.5),
        LifeCycleTest::errorsOfThePensionCut);
  }

  /**
   * Diamond (1965): the young save β/(1+β) of their net wage, less what the pension will pay. So
   * capital per worker k solves k^(1−α) = β (1−α) (1 − p/(1+n)) / ((1+β)(1+n) + p (1−α)/α).
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void twoAgesGiveDiamondsClosedForm(double pension) {
    String diamond =
        "life={first-age=1,last-age=2,retirement=2,growth=0.25,mortality={1=0},earnings={1=1}} risk.productivity.kind=none economy.depreciation=1 preferences={discount=0.6,risk-aversion=1} population.size=1800 simulation={periods=150,burn-in=50} government.pension="
            + pension;
    double perWorker =
        Math.pow(
            0.6 * 0.64 * (1 - pension / 1.25) / (1.6 * 1.25 + pension * 0.64 / 0.36), 1 / 0.64);
    double right = perWorker * 1.25 / 2.25;
    assertThat(solve("life-cycle", diamond).get("mean_aggregate_capital"))
        .isCloseTo(right, withinPercentage(0.01));
    assertThat(
            Runs.run(folder.resolve("run"), "life-cycle", diamond, "training.steps=3000")
                .get("mean_aggregate_capital"))
        .isCloseTo(right, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "economy.labour.kind=chosen preferences.leisure-weight=1.5 government={estate-tax=0.4,debt=0.1}",
        "economy.borrowing-limit=0.05 economy.firm={kind=ces,elasticity=0.8} government.estate-tax=0 population.types={a.share=0.6,b={share=0.4,life={last-age=10,retirement=8}}}"
      })
  void learnersAndTheExactSolutionAgree(String changes) {
    Summary run =
        Runs.run(
            folder,
            "life-cycle",
            SHORT_LIVES,
            changes,
            "population.size=4000 training.steps=4000 simulation={periods=200,burn-in=50}");
    assertThat(run.get("mean_aggregate_capital"))
        .isCloseTo(run.exact().get("mean_aggregate_capital"), withinPercentage(2));
    assertThat(run.get("gini_capital")).isCloseTo(run.exact().get("gini_capital"), within(0.02));
  }

  @Test
  void withJobsShocksNeighboursAndDebtItResumesToTheSameBytesAndTheRetiredAreNotUnemployed() {
    String[] changes = {
      SMALL,
      "training.steps=150 risk.productivity.deviation=0.3 government={pension=0.3,estate-tax=0.5,debt=0.1,labour-tax=0.1}",
      "neighbours.kind=small-world population.types={a.share=0.6,b={share=0.2,behaviour.kind=life-cycle-rule},c={share=0.2,behaviour={kind=habit,neighbour-weight=0.2}}}",
      "events=[{period=70,announced=55,set=government.pension,to=0.2}]"
    };
    Runs.run(folder.resolve("whole"), "ks", changes);
    ResolvedScenario scenario = Runs.resolved("ks", changes);
    Runs.stopAt(folder.resolve("parts"), scenario, RunPosition.Phase.TRAINING, 70);
    Runs.stopAt(folder.resolve("parts"), scenario, RunPosition.Phase.SIMULATION, 60);
    new Oikos().resume(folder.resolve("parts"));
    assertThat(Runs.runTables(folder.resolve("parts")))
        .isEqualTo(Runs.runTables(folder.resolve("whole")));
    assertThat(Runs.rows(folder.resolve("whole"), Tables.AGGREGATES))
        .allSatisfy(
            row -> {
              assertThat(row.get("retired")).isBetween(0.15, 0.25);
              assertThat(row.get("unemployment"))
                  .isCloseTo(row.get("technology") > 1 ? 0.04 : 0.1, within(0.025));
            });
    Runs.run(
        folder.resolve("again"), folder.resolve("whole").resolve(RunFolder.SCENARIO).toString());
    assertThat(Runs.runTables(folder.resolve("again")))
        .isEqualTo(Runs.runTables(folder.resolve("whole")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"euler", "ppo", "sac", "td3", "ddpg"})
  void everyLearnerRunsAndConsumesAllAtTheLastAge(String algorithm) {
    Runs.run(
        folder,
        "life-cycle",
        SMALL,
        "population.size=300 training.steps=150 training.algorithm=" + algorithm);
    assertThat(Runs.rows(folder, Tables.HOUSEHOLDS))
        .filteredOn(row -> row.get("age") == 12)
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.get("consumption_fraction")).isEqualTo(1));
  }

  /** Counts the periods that it has lived, and records how far that is from what its age says. */
  public static final class Counter implements Behaviour {
    @Override
    public int memory() {
      return 1;
    }

    @Override
    public double consumptionFraction(Household household) {
      household.remember(0, household.memory(0) + 1);
      household.record(
          "miscount",
          Math.abs(household.memory(0) - Math.min(household.period() + 1, household.age())));
      household.record(
          "misread",
          household.retired() == household.age() >= 9
                  && household.survival() > 0 == household.age() < 12
              ? 0
              : 1);
      return 0.5;
    }
  }

  @Test
  void aPlugInSeesItsAgeAndANewbornsMemoryStartsAfresh() {
    new Oikos()
        .withBehaviour(Counter::new)
        .run(Runs.scenario("life-cycle", SMALL, "behaviour.kind=counter"), folder);
    assertThat(Summary.read(new RunFolder(folder)).figures().part("recorded").parts().values())
        .hasSize(2)
        .allMatch(each -> each.get("mean") == 0);
  }

  @Test
  void balancedDrawsKeepTheAgesSharesSteadierThanIndependentOnes() {
    ToDoubleFunction<String> range =
        draws -> {
          Runs.simulate(
              folder.resolve(draws),
              "life-cycle",
              SMALL,
              "behaviour.kind=life-cycle-rule simulation.draws=" + draws);
          DoubleSummaryStatistics retired =
              Runs.rows(folder.resolve(draws), Tables.AGGREGATES).stream()
                  .mapToDouble(row -> row.get("retired"))
                  .summaryStatistics();
          return retired.getMax() - retired.getMin();
        };
    assertThat(range.applyAsDouble("balanced")).isLessThan(range.applyAsDouble("independent") / 2);
  }

  @Test
  void aTableGivesTheSameLifeAsKeysAndASurveyGivesTheStartingAges() {
    Path table =
        Runs.write(
            folder.resolve("life.csv"), "age,mortality,earnings\n1,0.01,0.6\n6,,1.2\n12,0.3,\n");
    assertThat(
            Runs.settings(
                    "life-cycle",
                    "life={first-age=1,last-age=12,retirement=9,growth=0.02,file=\""
                        + table
                        + "\"}")
                .model()
                .life(0)
                .sameAs(Runs.settings("life-cycle", SHORT_LIVES).model().life(0)))
        .isTrue();

    Path survey = Runs.write(folder.resolve("survey.csv"), "k,years\n1,3\n2,4\n1,7\n3,10\n");
    String file =
        "population.file={path=\""
            + survey
            + "\",columns={initial-capital=k,age=years}} behaviour.kind=life-cycle-rule";
    Runs.run(folder.resolve("run"), "life-cycle", SMALL, file);
    assertThat(Runs.rows(folder.resolve("run"), Tables.AGGREGATES).get(0).get("retired"))
        .isCloseTo(0.25, within(0.002));
    assertThatThrownBy(() -> Runs.settings("life-cycle", SMALL, file, "life.last-age=9"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 5", "years");
  }

  @Test
  void neitherTheLastAgeNorTheRetiredBringFalseWarnings() {
    Summary summary =
        Runs.run(
            folder,
            "life-cycle",
            SMALL,
            "life.retirement=5 life.mortality={1=0} government.pension=0 economy.labour={kind=chosen} preferences.leisure-weight=0.5 training.steps=300");
    assertThat(summary.warnings())
        .noneMatch(each -> each.contains("range of age") || each.contains("for labour"));
  }

  @Test
  void aDecadeWithFewHouseholdsIsMarkedUnchecked() {
    Summary summary =
        Runs.run(
            folder,
            "life-cycle",
            SMALL,
            "life.mortality={1=0.01,8=0.01,9=0.95} training.steps=100 events=[{period=60,set=government.pension,to=0.2}]");
    assertThat(summary.unchecked()).containsExactly("welfare_effect_by_age.10");
  }

  @Test
  void aPensionThatIsCutToFitBringsAWarning() {
    Path survey = Runs.write(folder.resolve("old.csv"), "years\n3\n9\n10\n10\n11\n");
    Summary summary =
        Runs.run(
            folder.resolve("run"),
            "life-cycle",
            SMALL,
            "behaviour.kind=life-cycle-rule population.file={path=\""
                + survey
                + "\",columns.age=years}");
    assertThat(summary.warnings())
        .anyMatch(each -> each.startsWith("Wages could not pay the pension in period 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20,0.01,1/30,#DIV/0!,2 | line 3, column \"mortality\"",
        "30,0.01,1/30,0.02,2 | line 3",
        "20,0.01,1/30,1.5,2 | line 3, column \"mortality\"",
        "20,0.01,/30,0.02, | no number in its column earnings"
      })
  void aBadTableOfAgesIsRefusedWithItsPlace(String rows, String place) {
    String text = "age,mortality,earnings\n" + rows.replaceFirst("/", "\n");
    Path table = Runs.write(folder.resolve("life.csv"), text);
    assertThatThrownBy(() -> Runs.settings("life-cycle", "life.file=\"" + table + "\""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("life.csv", place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "life-cycle | life.last-age=10 | life.last-age",
        "life-cycle | life.mortality.40=1.5 | life.mortality.40",
        "life-cycle | life.retirement=10 | life.retirement",
        "life-cycle | life.last-age=700 | the limit is 500",
        "life-cycle | government.pension=9 | government.pension makes a pension that wages cannot pay",
        "life-cycle | events=[{period=20,set=government.pension,to=9}] | events.1.to",
        "life-cycle | population.types={a.life.growth=0.02,b={}} | common to all types",
        "life-cycle | life.mortality={20=1} | life.mortality gives a chance of dying of 1",
        "life-cycle | population.types.a.life.mortality.40=0.1 | changes one age of population.types.a.life.mortality",
        "life-cycle | life.file=ages.csv life.earnings.40=1 | changes one age of life.earnings",
        "aiyagari | government.pension=0.2 | government.pension needs households that age",
        "aiyagari | government.estate-tax=0.2 | government.estate-tax needs households that age",
        "aiyagari | behaviour.kind=life-cycle-rule | Set life"
      })
  void badInputIsNamed(String preset, String change, String named) {
    assertThatThrownBy(() -> Runs.settings(preset, change))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }
}
