package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.ConsumptionRule;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.Column;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Witness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NeighboursTest {
  private static final String SHORT = "simulation.periods=60 simulation.burn-in=10";

  /** Ids, in another order than theirs, with each household's own part of its consumption. */
  private static final String PEOPLE = "id,own\n10,0.5\n2,0.25\nann,1\n7,0.125\n3,0.75\n";

  private static final String LINKS = "from,to\n2,3\n2,ann\n3,10\n10,2\n10,3\n10,7\nann,2\n";

  @TempDir Path folder;

  /** Consumes a tenth of its productivity, plus half of what its neighbours did on average. */
  public static final class Linear implements ConsumptionRule {
    @Override
    public Set<Seen> sees() {
      return Set.of(Seen.CONSUMPTION);
    }

    @Override
    public double consumption(Household household) {
      return 0.1 * household.labourProductivity() + 0.5 * household.neighbours().meanConsumption();
    }
  }

  /** Looks at its neighbours' capital, whether or not it has said that it would. */
  public static final class Nosy implements Behaviour {
    private boolean says;

    @Override
    public void configure(Parameters parameters) {
      says = parameters.flag("says", false, "whether it names something else");
    }

    @Override
    public Set<Seen> sees() {
      return says ? Set.of(Seen.TYPE) : Set.of();
    }

    @Override
    public double consumptionFraction(Household household) {
      return household.neighbours().meanCapital();
    }
  }

  private String files(String people, String links) {
    return "population.file.path="
        + Runs.write(folder.resolve("people.csv"), people)
        + " population.file.columns={id=id,labour-productivity=own} population.file.rescale=false neighbours.kind=file neighbours.path="
        + Runs.write(folder.resolve("links.csv"), links);
  }

  private Result linear(String name, String people, String links, String... changes) {
    String all =
        Stream.concat(Stream.of(SHORT, files(people, links)), Stream.of(changes))
            .collect(Collectors.joining(" "));
    return new Oikos()
        .withBehaviour(Linear::new)
        .run(Runs.scenario("imitation", "behaviour.kind=linear", all), folder.resolve(name));
  }

  @Test
  void aLinearRuleOnAFileOfLinksReachesItsClosedForm() {
    Result result = linear("run", PEOPLE, LINKS);
    // In the order of the ids: 2, 3, 7, 10 and ann.
    RealMatrix weights =
        MatrixUtils.createRealMatrix(
            new double[][] {
              {0, 0.5, 0, 0, 0.5},
              {0, 0, 0, 1, 0},
              {0, 0, 0, 0, 0},
              {1 / 3.0, 1 / 3.0, 1 / 3.0, 0, 0},
              {1, 0, 0, 0, 0}
            });
    double[] right =
        MatrixUtils.inverse(
                MatrixUtils.createRealIdentityMatrix(5).subtract(weights.scalarMultiply(0.5)))
            .operate(new double[] {0.025, 0.075, 0.0125, 0.05, 0.1});
    assertThat(result.column("households.csv", "consumption"))
        .containsExactly(right, within(1e-15));
    assertThat(Runs.rows(folder.resolve("run"), Tables.IDS))
        .extracting(Row::text)
        .containsExactly("2", "3", "7", "10", "ann");
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("1 household with nobody to see, such as \"7\""));
    // With the neighbours held fixed, a windfall changes nothing.
    assertThat(result.column("households.csv", "mpc"))
        .containsExactly(new double[5], within(1e-12));

    // Each household's links count as one, so they are repeated to make up six.
    double[] amounts = result.column("households.csv", "wealth");
    // Ranks are among those who see anyone, which leaves out the third.
    double[] wealth =
        DoubleStream.of(amounts)
            .map(
                own ->
                    IntStream.of(0, 1, 3, 4)
                        .mapToDouble(other -> Math.signum(own - amounts[other]))
                        .sum())
            .toArray();
    int[][] seen = {
      {1, 4, 1, 4, 1, 4}, {3, 3, 3, 3, 3, 3}, {}, {0, 1, 2, 0, 1, 2}, {0, 0, 0, 0, 0, 0}
    };
    double[] own =
        IntStream.range(0, 5)
            .flatMap(i -> IntStream.of(seen[i]).map(other -> i))
            .mapToDouble(i -> wealth[i])
            .toArray();
    double[] others =
        Stream.of(seen).flatMapToInt(IntStream::of).mapToDouble(i -> wealth[i]).toArray();
    assertThat(result.column("neighbours.csv", "wealth_correlation")[6])
        .isCloseTo(new PearsonsCorrelation().correlation(own, others), within(1e-12));
  }

  @Test
  void theOrderOfRowsTheSpellingOfNumbersRepeatsAndLinksToOneselfChangeNothing() {
    linear("clean", PEOPLE, LINKS);
    Result untidy =
        linear(
            "untidy",
            "own;ID\n0,75;3.0\n1;ann\n0,125;7\n0,25;2\n0,5;1e+01\n",
            "Links\n\nTo,From\n002,ann\n7,10\n3,10\n3,3\n2,10\n10,3\nann,2\n3,2\n3.0,2\n");
    assertThat(Runs.runTables(folder.resolve("untidy")))
        .isEqualTo(Runs.runTables(folder.resolve("clean")));
    assertThat(String.join("\n", untidy.warnings()))
        .contains(
            "1 repeated link left out",
            "1 link from a household to itself left out, the first in line 7");
  }

  @Test
  void mutualLinksGoBothWaysAndThoseOfADroppedRowAreLeftOut() {
    linear("both", PEOPLE + "1030,1\n", "from,to\n2,3\n3,2\n1030,ann\nann,1030\n");
    Result mutual =
        linear(
            "mutual",
            PEOPLE + "9,\n1030,1\n",
            "from,to\n2,3\n9,2\nann,\"1,030\"\n",
            "neighbours.mutual=true population.file.missing=drop");
    assertThat(Runs.runTables(folder.resolve("mutual")))
        .isEqualTo(Runs.runTables(folder.resolve("both")));
    assertThat(mutual.warnings())
        .anyMatch(
            warning -> warning.contains("1 link left out, to or from a row that was dropped"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|2,8|seed=1|links.csv, line 9, column \"to\": no row of",
        "|\"1,030\",2|seed=1|has the id \"1,030\"",
        "|,2|seed=1|links.csv, line 9, column \"from\": the id is empty",
        "007,1||seed=1|people.csv, line 7, column \"id\": the id \"007\" is already in line 5",
        "||population.size=6|population.size must be 5",
        "||population.file.columns.weight=own|population.file.columns.weight cannot stand beside id",
        "||population.file.columns.id=null|Set population.file.path and population.file.columns.id",
        "||neighbours.to=from|neighbours.to names the same column",
        "||neighbours.from=a|has no column \"a\""
      })
  void badFilesAreNamedWithTheirRow(String person, String link, String change, String message) {
    String changes =
        files(PEOPLE + Objects.toString(person, ""), LINKS + Objects.toString(link, ""));
    assertThatThrownBy(() -> Runs.settings("imitation", changes, change))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "imitation|neighbours.degree=7|neighbours.degree must be even",
        "imitation|neighbours.degree=1000|neighbours.degree is 1000, and must be below population.size",
        "imitation|neighbours.rewiring=1.5|neighbours.rewiring must be",
        "imitation|population.size=300000000|neighbours.degree makes 3,000,000,000 links, and the limit is 2,000,000,000",
        "imitation|neighbours.kind=everyone population.size=50000|neighbours.kind makes 2,499,950,000 links",
        "imitation|neighbours.kind=none|behaviour.kind is imitator, which with these parameters looks at its neighbours",
        "ks-mixed|population.types.habit.behaviour.neighbour-weight=0.1|population.types.habit.behaviour.kind is habit, which",
        "ks|behaviour={kind=habit,neighbour-weight=0.6} neighbours.degree=2|must add to at most 1"
      })
  void badKeysAreNamed(String preset, String changes, String message) {
    assertThatThrownBy(() -> Runs.settings(preset, changes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"false, its sees() names nothing", "true, does not name: Seen.CAPITAL"})
  void aBehaviourMustSayWhatItSees(boolean says, String message) {
    Scenario scenario = Runs.scenario("imitation", "behaviour={kind=nosy,says=" + says + "}");
    assertThatThrownBy(() -> new Oikos().withBehaviour(Nosy::new).run(scenario, folder))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void onlyWhatIsSeenIsKeptAndLinksThatNobodyUsesChangeNoOtherTable() {
    String habit = "behaviour.kind=habit " + SHORT;
    assertThat(
            BlockMembers.carried(
                Runs.settings("ks", habit, "neighbours.degree=4 behaviour.neighbour-weight=0.2")
                    .model(),
                0))
        .containsExactly(Column.CAPITAL, Column.LABOUR, Column.MEMORY, Column.LAST_CONSUMPTION);
    Runs.run(folder.resolve("without"), "ks", habit);
    Summary linked = Runs.run(folder.resolve("with"), "ks", habit, "neighbours.degree=4");
    assertThat(Runs.runTables(folder.resolve("with")))
        .containsAllEntriesOf(Runs.runTables(folder.resolve("without")));
    assertThat(linked.get("neighbour_correlation")).isCloseTo(0, within(0.05));
    assertThat(folder.resolve("without/summary.json"))
        .content()
        .doesNotContain("neighbour", "saving_rate");
  }

  @Test
  void aHabitThatLeansOnEveryoneIsOneThatLeansOnTheAverage() {
    String habit = "behaviour={kind=habit,average-weight=0.3} " + SHORT;
    Runs.run(folder.resolve("average"), "ks", habit);
    Runs.run(
        folder.resolve("everyone"),
        "ks",
        habit,
        "behaviour={average-weight=0,neighbour-weight=0.3} neighbours.kind=everyone");
    // The two differ by a household's own part in the average, which is one in 2,000.
    assertThat(Result.open(folder.resolve("everyone")).column("aggregates.csv", "consumption"))
        .containsExactly(
            Result.open(folder.resolve("average")).column("aggregates.csv", "consumption"),
            within(1e-4));
  }

  @Test
  void theCorrelationFromASampleIsThatOfAllHouseholdsHoweverFewAreRich() {
    Runs.run(
        folder,
        "ks",
        "behaviour={kind=habit,neighbour-weight=0.4} simulation.periods=40 neighbours={degree=2,rewiring=0,order=type}",
        "population={size=20000,types={a.share=0.995,z={share=0.005,labour-productivity=30}}}");
    double[] wealth = Result.open(folder).column("households.csv", "wealth");
    double[] next =
        IntStream.range(0, wealth.length)
            .mapToDouble(i -> wealth[(i + 1) % wealth.length])
            .toArray();
    assertThat(Result.open(folder).column("neighbours.csv", "wealth_correlation")[4])
        .isCloseTo(new SpearmansCorrelation().correlation(wealth, next), within(0.06));
  }

  @Test
  void aSurveyIsDealtAlongTheRingAtRandom() {
    String rows =
        IntStream.rangeClosed(1, 1000)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining("\n", "worth\n", "\n"));
    Runs.run(
        folder.resolve("run"),
        "imitation",
        SHORT,
        "population.file.columns.initial-capital=worth population.file.path="
            + Runs.write(folder.resolve("survey.csv"), rows));
    assertThat(Runs.rows(folder.resolve("run"), Tables.NEIGHBOURS).get(0).get("wealth_correlation"))
        .isCloseTo(0, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{kind=small-world}", "{kind=everyone}"})
  void allThatIsSeenIsOfTheLastPeriodInTheRunAndInItsMeasures(String links) {
    Scenario scenario =
        Runs.scenario(
            "ks",
            "behaviour.kind=witness population.size=150 population.types={a={},b.behaviour.kind=fixed} simulation.periods=30 neighbours="
                + links,
            "events=[{period=15,scale=technology,by=1.1}]");
    double[] seen =
        new Oikos()
            .withBehaviour(Witness::new)
            .run(scenario, folder)
            .column("recorded.csv", "mean");
    assertThat(seen).startsWith(0).containsOnly(0, links.contains("everyone") ? 149 : 10);
  }

  @Test
  void learnersAmongImitatorsResumeToTheSameBytesAndTheirTwinHasNoEvents() {
    String small = Runs.BRIEF + " population.size=1500";
    String event = "events=[{period=50,announced=40,scale=technology,by=1.05}]";
    Summary whole = Runs.run(folder.resolve("whole"), "imitation-mixed", small, event);
    ResolvedScenario scenario = Runs.resolved("imitation-mixed", small, event);
    Runs.stopAt(folder.resolve("parts"), scenario, RunPosition.Phase.TRAINING, 70);
    Runs.stopAt(folder.resolve("parts"), scenario, RunPosition.Phase.SIMULATION, 60);
    new Oikos().resume(folder.resolve("parts"));
    assertThat(Runs.runTables(folder.resolve("parts")))
        .isEqualTo(Runs.runTables(folder.resolve("whole")));
    assertThat(whole.accuracy().message()).contains("Households that look at their neighbours");

    Runs.run(folder.resolve("with"), "imitation", SHORT, event);
    Runs.run(folder.resolve("without"), "imitation", SHORT);
    ToDoubleFunction<String> last =
        run -> Runs.rows(folder.resolve(run), Tables.AGGREGATES).get(59).get("consumption");
    assertThat(Runs.rows(folder.resolve("with"), Tables.EFFECTS_OVERALL))
        .last()
        .satisfies(
            row ->
                assertThat(row.get("consumption_pct"))
                    .isCloseTo(
                        100 * (last.applyAsDouble("with") / last.applyAsDouble("without") - 1),
                        within(1e-9)));
  }

  @Test
  void gloomSpreadsAsTheManualSays() throws IOException {
    Path source = Path.of("docs/examples/Pessimist.java");
    assertThat(Files.readString(Path.of("docs/neighbours.md"))).contains(Files.readString(source));
    Result result =
        new Oikos()
            .withPlugin(source)
            .run(
                Runs.scenario(
                    "ks",
                    "behaviour.kind=pessimist neighbours.kind=small-world simulation.periods=100"),
                folder);
    double[] gloom = result.column("recorded.csv", "mean");
    double[] jobless = result.column("aggregates.csv", "unemployment");
    for (int period = 1; period < gloom.length; period++) {
      assertThat(gloom[period])
          .isCloseTo(
              jobless[period] + 0.8 * (1 - jobless[period]) * gloom[period - 1], within(0.005));
    }
  }

  @Test
  void quickImitatorsStayPoor() {
    Summary summary =
        Runs.run(
            folder,
            "imitation",
            "behaviour.wait=5 simulation.periods=4000 simulation.burn-in=2000");
    assertThat(summary.get("saving_rate")).isCloseTo(0.184, within(0.02));
    assertThat(summary.get("gini_capital")).isCloseTo(0.121, within(0.03));
  }

  /** The right values are means over many seeds of an independent simulation of the same rule. */
  @Tag("accuracy")
  @ParameterizedTest
  @CsvSource({
    "1000, small-world, 5, 0.184, 0.121",
    "1000, small-world, 100, 0.482, 0.706",
    "1000, small-world, 500, 0.500, 0.719",
    "100, everyone, 5, 0.081, 0.039",
    "100, everyone, 20, 0.221, 0.047",
    "100, everyone, 500, 0.508, 0.866"
  })
  void imitatorsSaveAndGrowUnequalAsTheyShould(
      int size, String links, int wait, double savingRate, double gini) {
    String changes =
        "population.size=" + size + " neighbours.kind=" + links + " behaviour.wait=" + wait;
    List<Summary> runs =
        IntStream.rangeClosed(1, 8)
            .parallel()
            .mapToObj(
                seed ->
                    Runs.run(folder.resolve("seed" + seed), "imitation", changes, "seed=" + seed))
            .toList();
    ToDoubleFunction<String> median =
        figure ->
            StatUtils.percentile(runs.stream().mapToDouble(run -> run.get(figure)).toArray(), 50);
    System.out.printf(
        Locale.ROOT,
        "%s: saving rate %.3f, Gini %.3f, correlation %.2f%n",
        changes,
        median.applyAsDouble("saving_rate"),
        median.applyAsDouble("gini_capital"),
        median.applyAsDouble("neighbour_correlation"));
    assertThat(median.applyAsDouble("saving_rate")).isCloseTo(savingRate, within(0.01));
    assertThat(median.applyAsDouble("gini_capital")).isCloseTo(gini, within(0.05));
  }
}
