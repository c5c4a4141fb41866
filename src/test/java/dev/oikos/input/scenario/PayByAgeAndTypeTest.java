package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Survey;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.BadInputException;
import dev.oikos.solving.exact.ExactSolution;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What types' earnings and a survey's pay make of households' productivity. */
class PayByAgeAndTypeTest {
  private static final String TYPES =
      """
      population.types {
        college { share = 0.4, life.earnings { 20 = 34000, 45 = 62000, 64 = 56000 } }
        school { share = 0.6, life.earnings { 20 = 19000, 45 = 30000, 64 = 27000 } }
      }
      """;

  /** Work lasts two periods, and pays three times as much in the second. */
  private static final String SHORT_LIVES =
      """
      life { first-age = 1, retirement = 3, last-age = 3, earnings { 1 = 1, 2 = 3 } }
      government.pension = 0.4
      risk.productivity { kind = chain, values = [0.5, 1.5], transition = [[0.9, 0.1], [0.1, 0.9]] }
      economy { labour.kind = fixed, technology.kind = constant }
      """;

  @TempDir Path folder;

  private String scenario(String text) {
    return Runs.write(folder.resolve("my.conf"), text).toString();
  }

  private String surveyed(String head, String role, String rows) {
    Runs.write(folder.resolve("survey.csv"), "type,age,worth,pay\n" + rows.replace(' ', '\n'));
    return scenario(
        head
            + "population.size = 1200\npopulation.file { path = survey.csv, columns { type = type, age = age, initial-capital = worth, %s = pay } }"
                .formatted(role));
  }

  private static double[] lambdas(Settings settings) {
    return settings.model().types().stream().mapToDouble(TypeSpec::labourProductivity).toArray();
  }

  /** The weighted mean of a column at each age. */
  private static Map<Double, Double> byAge(Survey rows, boolean shock) {
    Map<Double, Double> means = new TreeMap<>();
    for (Survey own : rows.by(rows.age())) {
      means.put(
          own.age()[0], own.mean(shock ? own.productivityShock() : own.labourProductivity(), 0));
    }
    return means;
  }

  @Test
  void typesEarningsAreInTheSameMoney() {
    String file = scenario("extends = life-cycle\n" + TYPES);

    assertThat(lambdas(Runs.settings(file)))
        .containsExactly(new double[] {1.424, 0.717}, within(5e-4));
    assertThat(lambdas(Runs.settings(file, "life.same-money=false"))).containsExactly(1, 1);
  }

  @Test
  void aTypeThatRetiresEarlyEarnsWhatOthersDoAtItsAge() {
    Settings settings = Runs.settings("life-cycle", "population.types={a={},b.life.retirement=40}");

    double[] atThirty =
        IntStream.of(0, 1)
            .mapToDouble(i -> settings.model().life(i).productivity(30, lambdas(settings)[i], 1))
            .toArray();

    assertThat(atThirty[1]).isCloseTo(atThirty[0], within(1e-12));
  }

  @Test
  void payInDollarsIsRefusedBesideAnInheritedIndex() {
    assertThatThrownBy(
            () -> Runs.settings("life-cycle", "population.types={a={},b.life.earnings={20=30000}}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("population.types.b.life", "30000", "life.same-money");
  }

  @Test
  void aStoredScenarioKeepsEachTypeAtOneHoweverItIsWrittenAgain() {
    ResolvedScenario stored = Runs.resolved(scenario("format = 2\nlife.first-age = 20\n" + TYPES));

    assertThat(lambdas(stored.settings())).containsExactly(1, 1);
    for (String text : List.of(stored.printed().text(), stored.givenText(new LinkedHashMap<>()))) {
      assertThat(text).startsWith("format = 3");
      assertThat(lambdas(Runs.settings(scenario(text)))).containsExactly(1, 1);
    }
  }

  @Test
  void theRetiredTakeTheProductivityOfWorkersAndAgeCountsOnce() {
    // Without their ages' earnings, the workers' pay is 10, 30, 10 and 30.
    String rows = "a,1,1,10 a,1,8,30 a,2,2,30 a,2,9,90 a,3,4,%s a,3,5,%s b,3,6,%1$s";
    Settings settings =
        Runs.settings(surveyed(SHORT_LIVES, "labour-productivity", rows.formatted(0, 0)));

    Survey first = settings.surveys().get(0);
    assertThat(first.labourProductivity())
        .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5, 1.5, 1.5, 1.5, 1.5}, within(1e-12));
    assertThat(first.weight()).containsExactly(1, 1, 0.5, 0.5, 0.5, 0.5, 1, 1);
    assertThat(byAge(settings.surveys().get(1), false).get(3.0)).isCloseTo(1, within(1e-12));
    Settings paid =
        Runs.settings(surveyed(SHORT_LIVES, "labour-productivity", rows.formatted(700, 3)));
    assertThat(paid.surveys().get(0).labourProductivity())
        .containsExactly(first.labourProductivity(), within(1e-12));
  }

  @Test
  void theRetiredNeedNoPayAndAreNotDroppedForIt() {
    String rows = "a,1,1,10 a,2,9,90 a,3,4,%1$s a,3,5,%1$s";
    Survey clean =
        Runs.settings(surveyed(SHORT_LIVES, "labour-productivity", rows.formatted(0)))
            .surveys()
            .get(0);
    for (String none : List.of("", "NA", "-1", "999999")) {
      String file = surveyed(SHORT_LIVES, "labour-productivity", rows.formatted(none));
      for (String missing : List.of("refuse", "drop")) {
        assertThat(Runs.settings(file, "population.file.missing=" + missing).surveys().get(0))
            .usingRecursiveComparison()
            .isEqualTo(clean);
      }
      assertThatThrownBy(() -> Runs.settings(file, "population.file.types.a.life.retirement=4"))
          .hasMessageContaining("no pay at age 3");
      assertThatThrownBy(() -> Runs.settings(file, "population.file.adjusted=true"))
          .hasMessageContaining("line 4");
    }
    String worker = surveyed(SHORT_LIVES, "labour-productivity", "a,1,1,10 a,2,9, a,3,4,");
    assertThatThrownBy(() -> Runs.settings(worker)).hasMessageContaining("line 3");
  }

  @Test
  void aRunAndTheSolutionStartWithThePensionsOfTheSurveysRetired() {
    String file = surveyed(SHORT_LIVES, "labour-productivity", "a,1,1,10 a,2,9,90 a,3,4,0");
    Path run = folder.resolve("run");

    Runs.run(run, file, "risk.productivity.kind=none behaviour.kind=fixed simulation.periods=1");

    // The workers have λ of 0.5 and 1.5, and earnings of 0.5 and 1.5.
    double labour = (0.25 + 2.25) / 3;
    assertThat(Runs.rows(run, Tables.AGGREGATES).get(0).get("payroll_tax"))
        .isCloseTo(0.4 / 3 / labour, within(1e-3));
    assertThat(
            new ExactSolution(Runs.settings(file, "life.mortality={1=0,2=0.5}"))
                .at(0)
                .prices()
                .labour())
        .isCloseTo(labour, within(1e-9));
  }

  @Test
  void shocksAreRankedAmongWorkersOfLikeAgeOverAllTypes() {
    String rows = "a,1,1,10 b,1,2,20 a,2,3,30 b,2,4,60 a,3,5,0 b,3,6,99";

    List<Survey> types = Runs.settings(surveyed(SHORT_LIVES, "productivity-shock", rows)).surveys();

    assertThat(byAge(types.get(0), true)).isEqualTo(Map.of(1.0, 0.5, 2.0, 0.5, 3.0, 1.0));
    assertThat(byAge(types.get(1), true)).isEqualTo(Map.of(1.0, 1.5, 2.0, 1.5, 3.0, 1.0));
  }

  @Test
  void withoutAgesTheGapBetweenTypesSurvivesUnlessTheirEarningsHoldIt() {
    String file = surveyed(SHORT_LIVES, "productivity-shock", "a,1,1,1 a,1,2,2 b,1,3,3 b,1,4,4");
    String ageless = "population.file.columns.age=null";

    assertThat(Runs.settings(file, ageless).surveys().get(1).productivityShock())
        .containsExactly(1.5, 1.5);
    Settings own = Runs.settings(file, ageless, "population.file.types.b.life.earnings={1=6}");
    assertThat(own.surveys().get(1).productivityShock()).containsExactly(0.5, 1.5);
    assertThat(lambdas(own)).containsExactly(new double[] {0.5, 1.5}, within(1e-12));
  }

  @Test
  void theYoungStartInTheStatesThatNewbornsDraw() {
    String file = surveyed(SHORT_LIVES, "productivity-shock", "a,1,1,1 a,1,2,2 a,2,3,3 a,2,4,4");

    Survey rows = Runs.settings(file, "risk.productivity.start=[1,0]").surveys().get(0);

    assertThat(byAge(rows, true).get(1.0)).isEqualTo(0.5);
    assertThat(byAge(rows, true).get(2.0)).isCloseTo(0.6, within(1e-12));
  }

  @Test
  void aSmallSurveyIsRankedWithinDecades() {
    Random random = new Random(1);
    String rows =
        IntStream.range(0, 40)
            .map(i -> 20 + random.nextInt(60))
            .mapToObj(
                age -> "a,%d,1,%d".formatted(age, age < 65 ? age * 20 + random.nextInt(500) : 0))
            .collect(Collectors.joining(" "));

    Survey started =
        Runs.settings(surveyed("extends = life-cycle\n", "productivity-shock", rows))
            .surveys()
            .get(0);

    double[] decades = Arrays.stream(started.age()).map(age -> (int) age / 10).toArray();
    for (Survey decade : started.by(decades)) {
      assertThat(decade.mean(decade.productivityShock(), 0)).isCloseTo(1, within(1e-9));
    }
    assertThat(byAge(started, true).values()).anyMatch(mean -> mean > 1.5);
  }

  @Test
  void aStoredSurveyKeepsItsHouseholds() {
    String head = "format = 2\n" + SHORT_LIVES;
    String rows = "a,1,1,1 a,3,2,0 b,1,3,3 b,2,4,4";

    Settings lasting = Runs.settings(surveyed(head, "labour-productivity", rows));
    ResolvedScenario shocks = Runs.resolved(surveyed(head, "productivity-shock", rows));

    assertThat(lasting.surveys().get(0).labourProductivity()).containsExactly(0.5, 0);
    assertThat(byAge(shocks.settings().surveys().get(0), true))
        .isEqualTo(Map.of(1.0, 1.5, 3.0, 0.5));
    assertThat(shocks.printed().text()).contains("adjusted = true");
  }
}
