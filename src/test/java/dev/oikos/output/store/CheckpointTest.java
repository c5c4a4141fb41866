package dev.oikos.output.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.oikos.Oikos;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.Runner;
import dev.oikos.output.FolderEvent;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Trained;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  private static final String CHANGES = Runs.BRIEF + " population.size=200";

  @TempDir Path folder;
  private Path run;
  private Path latest;

  @BeforeEach
  void stopTwice() {
    run = folder.resolve("run");
    ResolvedScenario scenario = Runs.resolved("ks-mixed", CHANGES);
    Runs.stopAt(run, scenario, RunPosition.Phase.SIMULATION, 20);
    Runs.stopAt(run, scenario, RunPosition.Phase.SIMULATION, 60);
    latest = run.resolve("checkpoint/00000003.ckpt");
  }

  /** Resumes, checks the bytes, and returns what the run told its listener. */
  private List<RunEvent> resume() {
    List<RunEvent> events = new CopyOnWriteArrayList<>();
    try (Runner runner =
        Runs.runner(
            new Controls(Double.POSITIVE_INFINITY, null, () -> false, () -> false), events::add)) {
      runner.resume(run);
    }

    assertThat(Runs.runTables(run)).isEqualTo(Runs.runTables(Trained.run("ks-mixed", CHANGES)));
    return events;
  }

  private static long resumedFrom(List<RunEvent> events) {
    return events.stream()
        .filter(FolderEvent.Began.class::isInstance)
        .map(FolderEvent.Began.class::cast)
        .findFirst()
        .orElseThrow()
        .from();
  }

  private void change(Path file, UnaryOperator<byte[]> damage) throws IOException {
    Files.write(file, damage.apply(Files.readAllBytes(file)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"flipped", "cut", "empty"})
  void aDamagedCheckpointGivesWayToThePreviousOne(String damage) throws IOException {
    change(
        latest,
        bytes -> {
          bytes[bytes.length - 100] ^= damage.equals("flipped") ? 1 : 0;
          return Arrays.copyOf(
              bytes, damage.equals("empty") ? 0 : bytes.length - (damage.equals("cut") ? 8 : 0));
        });
    List<RunEvent> events = resume();
    assertThat(resumedFrom(events)).isBetween(20L, 22L);
    assertThat(events)
        .anyMatch(
            event ->
                event instanceof RunEvent.Noted noted
                    && noted.message().contains("00000003.ckpt is damaged"));
  }

  @Test
  void rowsWrittenSinceTheCheckpointAreCutOff() throws IOException {
    // Longer than all that is still to come, so that writing over it would not do.
    String unfinished = "61,habit,1,1,1,1,1,1,1,1,0\n".repeat(2000) + "62,hab";
    Files.writeString(run.resolve("types.csv"), unfinished, StandardOpenOption.APPEND);
    assertThat(resumedFrom(resume())).isBetween(60L, 62L);
  }

  @Test
  void lostRowsAreMadeAgain() throws IOException {
    Files.delete(run.resolve("learning.csv"));
    assertThat(resumedFrom(resume())).isZero();
  }

  @Test
  void aNewerFormatOrAnEditedScenarioIsRefusedAndNothingIsLost() throws IOException {
    UnaryOperator<byte[]> toggleFormat =
        bytes -> ByteBuffer.wrap(bytes).put(11, (byte) (bytes[11] ^ 64)).array();
    change(latest, toggleFormat);
    assertThatThrownBy(() -> new Oikos().resume(run))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("format " + (Checkpoints.FORMAT ^ 64), "newer Oikos");
    change(latest, toggleFormat);
    String scenario = Files.readString(run.resolve("scenario.conf"));
    Files.writeString(run.resolve("scenario.conf"), scenario.replace("seed = 1", "seed = 2"));
    assertThatThrownBy(() -> new Oikos().resume(run))
        .hasMessageContaining("has changed since the last checkpoint");
    Files.writeString(run.resolve("scenario.conf"), scenario.replace("\n", "\r\n"));
    assertThat(resumedFrom(resume())).isBetween(60L, 62L);
  }

  @Test
  void aFullDiskIsReportedAndTheRunGoesOnLater() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "this needs Linux's /dev/full");
    Files.createSymbolicLink(run.resolve("checkpoint/00000004.ckpt.tmp"), Path.of("/dev/full"));
    assertThatThrownBy(() -> Runs.stopAt(run, null, RunPosition.Phase.SIMULATION, 80))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("00000004.ckpt", "No space left", "oikos resume");
    assertThat(resumedFrom(resume())).isBetween(60L, 62L);
  }

  @Test
  void aSecondProcessIsKeptOut() {
    try (FolderLock lock = FolderLock.take(run);
        Launched other = Launched.oikos("resume", lock.folder())) {
      assertThatThrownBy(() -> new Oikos().resume(run)).hasMessageContaining("in use");
      assertThat(other.expectExit(2)).contains("in use by another Oikos process");
    }
  }
}
