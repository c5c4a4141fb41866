package dev.oikos.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.Scenario;
import dev.oikos.job.Sweep;
import dev.oikos.job.SweepPlan;
import dev.oikos.report.Report;
import dev.oikos.rules.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users stored with a release must open in every later one. The fixtures were written by the
 * release that introduced their format: never write them again, but add new ones beside them.
 */
class FormatsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats/1");

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    try (Stream<Path> files = Files.walk(FIXTURES.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(FIXTURES.relativize(file).toString()));
      }
    }
    return folder.resolve(name);
  }

  @Test
  void theCheckpointLayoutIsThatOfItsFormat() {
    assertThat(FIXTURES.resolveSibling(Checkpoints.FORMAT + "/checkpoint-layout.txt"))
        .hasContent(Checkpoints.layout());
  }

  @Test
  void aCompleteRunOpensAndItsScenarioAndPolicyRepeatIt() throws IOException {
    Path run = copy("complete");
    Result stored = Result.open(run);
    Report.write(new RunFolder(run), new RunFolder(run).summary());
    assertThat(run.resolve("report.html")).content().contains("Effect of the events");

    Result again =
        new Oikos()
            .run(
                Scenario.of(run.resolve("scenario.conf")).withPolicy(run), folder.resolve("again"));
    assertThat(again.column("aggregates.csv", "output"))
        .isEqualTo(stored.column("aggregates.csv", "output"));
    assertThat(again.giniWealth()).isEqualTo(stored.giniWealth());
  }

  @ParameterizedTest
  @ValueSource(strings = {"euler", "ppo", "sac", "td3", "simulating"})
  void aStoppedRunResumesToWhatItsScenarioGives(String name) throws IOException {
    Path run = copy("stopped-" + name);
    assertThat(new Checkpoints(new RunFolder(run)).latest(warning -> {}))
        .get()
        .matches(found -> found.progress().period() > 0);
    double[] resumed = new Oikos().resume(run).column("aggregates.csv", "output");
    Result fresh =
        new Oikos().run(Scenario.of(run.resolve("scenario.conf")), folder.resolve("fresh"));
    // Not to the bit: a later release may round differently.
    assertThat(resumed).containsExactly(fresh.column("aggregates.csv", "output"), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"training", "simulating"})
  void aRunWithASurveyAPluginAndEventsEndsAsItsReleaseEndedIt(String phase) throws IOException {
    Path run = copy("surveyed-" + phase);
    assertThat(new Checkpoints(new RunFolder(run)).latest(warning -> {}))
        .get()
        .matches(found -> found.progress().period() > 0);
    Result resumed = new Oikos().withPlugin(FIXTURES.resolve("Thrifty.java")).resume(run);
    Result stored = Result.open(FIXTURES.resolve("surveyed-complete"));
    for (String column :
        List.of(
            "aggregates.csv output",
            "types.csv consumption",
            "households.csv capital",
            "effects.csv welfare_pct")) {
      String[] name = column.split(" ");
      assertThat(resumed.column(name[0], name[1]))
          .as(column)
          .isNotEmpty()
          .containsExactly(stored.column(name[0], name[1]), within(1e-4));
    }
  }

  @Test
  void aStoredSweepKeepsItsFinishedRuns() throws IOException {
    SweepPlan plan =
        SweepPlan.of(
            "rbc",
            List.of("behaviour.kind=fixed", "simulation.periods=6"),
            List.of("preferences.discount=0.9,0.95"),
            1);
    assertThat(new Sweep(plan, copy("sweep-begun"), Catalogue.builtIn(), news -> {}).missing())
        .isEqualTo(1);
  }

  @Test
  void aStoredSweepIsRecognised() throws IOException {
    SweepPlan plan = SweepPlan.of("ks", List.of(), List.of("preferences.discount=0.9,0.95"), 1);
    assertThat(new Sweep(plan, copy("sweep"), Catalogue.builtIn(), news -> {}).missing())
        .isEqualTo(2);
  }
}
