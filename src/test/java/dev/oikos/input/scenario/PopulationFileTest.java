package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.economy.Survey;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.job.query.PolicyQuery;
import dev.oikos.learning.policy.Policy;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PopulationFileTest {
  @TempDir Path folder;

  private String scenario(String csv, String settings) {
    Runs.write(folder.resolve("data/survey.csv"), csv);
    String text = "extends = ks\npopulation.file { path = ../data/survey.csv, " + settings + " }\n";
    return Runs.write(folder.resolve("scenarios/my.conf"), text).toString();
  }

  @Test
  void rowsAreDrawnByWeightAndRescaled() {
    String file =
        scenario(
            "worth,pay,w,group\n100,10,1,a\n-5,30,3,a\n400,0,4,=b\n9,9,0,=b\n",
            "negative = zero, columns { initial-capital = worth, labour-productivity = pay, weight = w, type = group }, types { a.behaviour.kind = habit }");
    Path run = folder.resolve("run");
    Summary summary =
        Runs.run(run, file, "population.size=800 simulation.periods=1 behaviour.kind=fixed");

    double unit = Runs.settings("ks").steady().capital() / 212.5;
    Map<String, Long> drawn =
        Runs.rows(run, Tables.HOUSEHOLDS).stream()
            .map(
                row ->
                    row.text()
                        + " "
                        + Math.round(row.get("capital") / unit)
                        + " "
                        + TextFormat.brief(row.get("labour_productivity")))
            .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
    assertThat(drawn).isEqualTo(Map.of("a 100 0.8", 100L, "a 0 2.4", 300L, "=b 400 0", 400L));
    assertThat(summary.warnings())
        .containsExactly("survey.csv: 1 row with a negative value changed: it is set to zero.");
    assertThat(summary.types())
        .extracting(Summary.TypeSummary::behaviour)
        .containsExactly("fixed", "habit");
    assertThat(run.resolve("types.csv")).content().contains(",'=b,");
  }

  private static Settings surveyed(String file, String more) {
    return Runs.settings(
        "ks",
        "population.file={path=src/test/resources/surveys/"
            + file
            + ",negative=zero,columns={initial-capital=worth,labour-productivity=pay,weight=weight}} "
            + more);
  }

  /** The files were written by pandas. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "survey.xlsx",
        "survey-114-little.dta",
        "survey-114-big.dta",
        "survey-117-little.dta",
        "survey-117-big.dta",
        "survey-118-little.dta",
        "survey-118-big.dta",
        "survey-119-little.dta",
        "survey-119-big.dta"
      })
  void eachFormatGivesThePopulationOfItsCsv(String file) {
    for (String type : List.of("school", "region")) {
      String more = "population.file.missing=drop population.file.columns.type=" + type;
      Settings read = surveyed(file, more);
      assertThat(read.model().types())
          .extracting(TypeSpec::name)
          .containsExactly("college", "high school", "école");
      assertThat(read.surveys())
          .usingRecursiveComparison()
          .isEqualTo(surveyed("survey.csv", more).surveys());
      assertThat(read.notes()).anyMatch(note -> note.contains("4 of 40 rows dropped"));
    }
    assertThatThrownBy(() -> surveyed(file, "seed=1"))
        .hasMessageContainingAll(
            file, "\"worth\": the cell is empty", "population.file.missing = drop");
  }

  @Test
  void incompleteRowsAreDroppedOnRequestAndCounted() {
    String columns =
        "missing = drop, rescale = false, columns { initial-capital = worth, weight = w, type = g }";
    Settings read =
        Runs.settings(
            scenario(
                "worth,w,g,other\n1,4,a,\nNA,1,a,\n3,,a,\n.b,1,a,\n-5,2,,\n6,2,a,NA\n", columns));
    assertThat(read.surveys().get(0).capital()).containsExactly(1, 6);
    assertThat(read.notes())
        .containsExactly(
            "survey.csv: 4 of 6 rows dropped for a missing value, with 40% of the weight, not counting 1 whose weight is missing.");
    assertThatThrownBy(() -> Runs.settings(scenario("worth,w,g\nmuch,1,a\n", columns)))
        .hasMessageContaining("\"much\" is not a number");
    assertThatThrownBy(() -> Runs.settings(scenario("worth,w,g\n,1,a\n", columns)))
        .hasMessageContaining("would drop every row");
    for (String below : List.of("", "Source: a survey,,\n", "Mean,1,2.5\n")) {
      Settings summed =
          Runs.settings(scenario("g,w,worth\na,1,2\na,1,3\nTotal,2,5\n" + below, columns));
      assertThat(summed.surveys().get(0).capital()).containsExactly(2, 3);
      assertThat(summed.notes()).singleElement().asString().contains("from line 4 on");
    }
  }

  @Test
  void negativeValuesFollowTheSetting() {
    String csv = "worth\n3\n-1\n5\n";
    String columns = "rescale = false, columns.initial-capital = worth";
    assertThatThrownBy(() -> Runs.settings(scenario(csv, columns)))
        .hasMessageContainingAll(
            "survey.csv, line 3", "-1 is negative", "population.file.negative");
    Settings dropped = Runs.settings(scenario(csv, columns + ", negative = drop"));
    assertThat(dropped.surveys().get(0).capital()).containsExactly(3, 5);
    assertThat(dropped.notes())
        .singleElement()
        .asString()
        .contains("1 row with a negative value dropped");
  }

  @Test
  void aSkewedSurveyTrainsOverItsRangeAndRepeatsFromItsRunFolder() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("worth,pay,w\n0,0,50\n5000,300,0.2\n");
    for (int row = 0; row < 400; row++) {
      double pay = row % 50 == 0 ? 0 : Math.exp(random.nextGaussian());
      csv.append(Math.exp(1.5 * random.nextGaussian()))
          .append(',')
          .append(pay)
          .append(',')
          .append(1 + random.nextInt(9))
          .append('\n');
    }
    String file =
        scenario(
            csv.toString(),
            "columns { initial-capital = worth, labour-productivity = pay, weight = w }");
    Path run = folder.resolve("run");
    Summary summary =
        Runs.run(run, file, "population.size=20000 training.steps=1500 simulation.periods=60");

    Survey rows = Runs.settings(file).surveys().get(0);
    Policy policy = PolicyQuery.load(run);
    assertThat(policy.ranges().get(0).most())
        .isGreaterThan(rows.capital()[rows.capital().length - 1] / 2);
    assertThat(summary.eulerError().meanAbs()).isLessThan(0.03);
    assertThat(summary.types().get(0).get("without_wealth")).isPositive();
    Runs.expectNumbersInEveryCell(run, Tables.AGGREGATES);

    Files.delete(folder.resolve("data/survey.csv"));
    Runs.run(folder.resolve("again"), run.resolve("scenario.conf").toString());
    assertThat(Runs.runTables(folder.resolve("again"))).isEqualTo(Runs.runTables(run));
  }
}
