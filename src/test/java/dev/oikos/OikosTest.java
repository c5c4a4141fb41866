package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.output.results.Row;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OikosTest {
  private static final Scenario SMALL =
      Runs.scenario("ks", "population.size=1500 simulation.periods=40");

  @TempDir Path folder;

  /** Consumes a share that wanders at random, which needs both memory and draws. */
  static final class Wanderer implements Behaviour {
    private double step;

    @Override
    public void configure(Parameters parameters) {
      step = parameters.number("step", 0.01, 0, 1, "") * parameters.count("times", 1, 1, 9, "");
      step *=
          parameters.flag("still", false, "")
                  || parameters.choice("mode", List.of("on", "off"), "").equals("off")
              ? 0
              : 1;
    }

    @Override
    public int memory() {
      return 1;
    }

    @Override
    public double consumptionFraction(Household household) {
      household.remember(0, household.memory(0) + step * (household.normal() - household.normal()));
      return 0.5 + household.memory(0);
    }
  }

  @Test
  void memoryAndDrawsBelongToEachHousehold() {
    Scenario scenario = SMALL.with("behaviour", "{kind = wanderer, step = 0.002, times = 3}");
    Oikos oikos = new Oikos().withBehaviour(Wanderer::new);
    Result result = oikos.withThreads(1).run(scenario, folder.resolve("one"));
    oikos.withThreads(4).run(scenario, folder.resolve("four"));

    assertThat(Runs.runTables(folder.resolve("four")))
        .isEqualTo(Runs.runTables(folder.resolve("one")));
    double variance =
        Arrays.stream(result.column("households.csv", "consumption_fraction"))
            .map(x -> (x - 0.5) * (x - 0.5))
            .average()
            .orElseThrow();
    assertThat(variance).isCloseTo(40 * 2 * 0.006 * 0.006, withinPercentage(12));
  }

  @Test
  void theDocumentedPlugInRunsFromSourceAndFromAJar() throws IOException {
    Path source = Path.of("docs/examples/Cautious.java");
    assertThat(Files.readString(Path.of("docs/behaviours.md"))).contains(Files.readString(source));
    Scenario scenario = SMALL.with("behaviour.kind", "cautious").with("behaviour.fear", 3);
    Result result = new Oikos().withPlugin(source).run(scenario, folder.resolve("source"));
    double unemployment = result.column("aggregates.csv", "unemployment")[39];
    assertThat(result.column("households.csv", "consumption_fraction"))
        .containsOnly(0.18 * (1 - 3 * unemployment));

    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("cautious.jar");
    Runs.write(classes.resolve("META-INF/services/" + Behaviour.class.getName()), "Cautious\n");
    BiConsumer<String, List<String>> tool =
        (name, arguments) ->
            assertThat(
                    java.util.spi.ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
    tool.accept("javac", Launched.words("-proc:none -cp target/classes -d", classes, source));
    tool.accept("jar", Launched.words("cf", jar, "-C", classes, "."));
    new Oikos().withPlugin(jar).run(scenario, folder.resolve("jar"));
    assertThat(Runs.runTables(folder.resolve("jar")))
        .isEqualTo(Runs.runTables(folder.resolve("source")));
  }

  private Oikos with(String expression) {
    String source =
        "import dev.oikos.behaviour.*;\npublic class Faulty implements Behaviour {\n public double consumptionFraction(Household h) {\n  return "
            + expression
            + ";\n }\n}\n";
    return new Oikos().withPlugin(Runs.write(folder.resolve("my rule.java"), source));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Double.NaN|returned NaN as the consumption fraction",
        "h.memory(0)|memory slot 0, but its memory() asks for 0 at my rule.java:4"
      })
  void aFaultyPlugInIsNamedWithItsHouseholdAndPeriod(String fault, String message) {
    // With no census on the way, which would ask a sample of them about that period first.
    Scenario scenario =
        SMALL
            .with("population.types", "{a {behaviour.kind = fixed}, b {behaviour.kind = faulty}}")
            .with("simulation.interval", 1_000_000);
    assertThatThrownBy(
            () ->
                with("h.period() == 7 ? " + fault + " : 0.2").run(scenario, folder.resolve("run")))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll(
            "Behaviour faulty", message, "household 750 of type \"b\" in period 7");
  }

  @Test
  void aPlugInThatDoesNotCompileShowsTheCompilersMessage() {
    assertThatThrownBy(() -> with("h.welth()"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("my rule.java:4", "cannot find symbol", "welth");
  }

  @Test
  void theBuiltInRulesDoWhatTheyDescribe() {
    // One household in a constant model, whose wealth and pay can be read off the aggregates.
    String still = "economy.technology.volatility=0 simulation.periods=2 behaviour.kind=";
    Map<String, DoubleBinaryOperator> firstPeriod =
        Map.of(
            "hand-to-mouth", (wealth, pay) -> 0.99 * wealth,
            "permanent-income", (wealth, pay) -> 0.05 * wealth + 0.95 * pay,
            "buffer-stock", (wealth, pay) -> pay + 0.2 * (wealth - 4 * pay));
    firstPeriod.forEach(
        (kind, rule) -> {
          Runs.run(folder.resolve(kind), "rbc", still + kind);
          Row row = Runs.rows(folder.resolve(kind), Tables.AGGREGATES).get(0);
          assertThat(row.get("consumption")).isCloseTo(consumption(row, rule), within(1e-12));
        });
    Runs.run(folder.resolve("habit"), "rbc", still + "habit population.initial-capital=5");
    List<Row> rows = Runs.rows(folder.resolve("habit"), Tables.AGGREGATES);
    double wanted = consumption(rows.get(1), firstPeriod.get("permanent-income"));
    assertThat(rows.get(1).get("consumption"))
        .isCloseTo((wanted + rows.get(0).get("consumption")) / 2, within(1e-12));
  }

  private static double consumption(Row row, DoubleBinaryOperator rule) {
    return rule.applyAsDouble(
        row.get("output") + 0.975 * row.get("mean_capital"), 0.64 * row.get("output"));
  }

  @Test
  void aPretrainedTypeActsAsTheLearnersWhoseRunItCameFrom() {
    Runs.run(folder.resolve("trained"), "rbc", Runs.BRIEF);
    Runs.run(
        folder.resolve("frozen"),
        "rbc",
        Runs.BRIEF,
        "behaviour.kind=pretrained behaviour.path=" + folder.resolve("trained/policy.zip"));
    assertThat(folder.resolve("frozen/aggregates.csv"))
        .hasSameBinaryContentAs(folder.resolve("trained/aggregates.csv"));
  }

  @Test
  void aUsersRegistryFollowsEachRun() {
    SimpleMeterRegistry registry = new SimpleMeterRegistry();
    for (int seed = 1; seed <= 2; seed++) {
      Scenario scenario = SMALL.with("behaviour.kind", "fixed").with("seed", seed);
      Result result =
          new Oikos()
              .withMeterRegistry(registry)
              .run(scenario, folder.resolve(seed + "/same-name"));
      System.gc();
      assertThat(registry.get("oikos.economy.output").gauge().value())
          .isEqualTo(result.column("aggregates.csv", "output")[39]);
    }
  }

  @Test
  void interruptingTheCallerStopsAtACheckpoint() {
    Scenario scenario = SMALL.with("behaviour.kind", "habit").with("simulation.periods", 3000);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> new Oikos().run(scenario, folder))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("can be resumed");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(new Oikos().resume(folder).column("aggregates.csv", "period")).hasSize(3000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ks|population.size=1 economy.depreciation=1",
        "ks|population.size=2 population.initial-capital=0 training.algorithm=sac",
        "rbc|population.initial-labour=0 population.types.a.capital-productivity=0",
        "rbc|economy.technology.kind=two-state preferences.risk-aversion=8 training.algorithm=ppo"
      })
  void cornersYieldNoNaN(String preset, String changes) {
    Summary summary = Runs.run(folder, preset, Runs.BRIEF, changes);
    assertThat(Runs.rows(folder, Tables.AGGREGATES)).hasSize(120);
    Runs.expectNumbersInEveryCell(folder, Tables.AGGREGATES);
    assertThat(summary.get("resource_residual")).isLessThan(1e-12);
  }
}
