package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.Oikos;
import dev.oikos.Scenario;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A written model's results depend on neither threads nor stops. The drill tries workers. */
class ModelSameBytesTest {
  private static final Path MODELS = Path.of("src/test/resources/models");

  @TempDir Path folder;

  @Test
  void onOneThreadOrTwoAndAcrossStopsAfterItsFileHasGone() throws IOException {
    Path model = Files.copy(MODELS.resolve("village.model"), folder.resolve("village.model"));
    Path scenario = Files.copy(MODELS.resolve("village.conf"), folder.resolve("village.conf"));
    Path one = new Oikos().withThreads(1).run(Scenario.of(scenario), folder.resolve("1")).folder();
    Path two = new Oikos().withThreads(2).run(Scenario.of(scenario), folder.resolve("2")).folder();
    assertThat(Runs.runTables(one))
        .containsKeys("farm.csv", "mill.csv", "effects.csv", "panel.csv");
    Runs.expectSameResults(two, one);

    // The event comes between the two stops, and so does the economy without it.
    Path stopped = folder.resolve("stopped");
    ResolvedScenario resolved = Runs.resolved(scenario.toString());
    Runs.stopAt(stopped, resolved, RunPosition.Phase.SIMULATION, 5);
    Files.delete(model);
    Files.delete(scenario);
    Runs.stopAt(stopped, resolved, RunPosition.Phase.SIMULATION, 14);
    new Oikos().resume(stopped);
    Runs.expectSameResults(stopped, one);
  }
}
