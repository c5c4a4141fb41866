package dev.oikos.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.Solving;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.FolderLock;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep whose coordinator fails, as distinct from one of its runs. */
class FailingSweepTest {
  @TempDir Path folder;

  private Sweep sweep() {
    SweepPlan plan =
        SweepPlan.of("rbc", List.of("behaviour.kind=fixed", "simulation.periods=20"), List.of(), 3);
    return new Sweep(plan, folder, Catalogue.builtIn(), message -> {});
  }

  @Test
  void aLaneThatThrowsLeavesTheFolderLockedUntilTheOthersEndAndTheTableIsWritten()
      throws IOException {
    AtomicInteger lanes = new AtomicInteger();
    CompletableFuture<Void> underWay = new CompletableFuture<>();
    AtomicBoolean lockedToTheEnd = new AtomicBoolean();
    Consumer<RunEvent> slow =
        event -> {
          if (event instanceof FolderEvent.Opened) {
            underWay.complete(null);
          } else if (event instanceof FolderEvent.Ended) {
            lockedToTheEnd.set(catchThrowable(() -> FolderLock.take(folder).close()) != null);
          }
        };
    RunScheduler.RunnerFactory runners =
        (threads, alone) -> {
          if (lanes.incrementAndGet() == 1) {
            underWay.join();
            throw new RunFailedException("This lane is broken.");
          }
          return Runs.runner(new Controls(50, null, () -> false, () -> false), slow);
        };
    try (RunScheduler scheduler =
        new RunScheduler(
            RunScheduler.Mode.SIDE_BY_SIDE, 2, runners, new Solving(() -> false, event -> {}))) {
      assertThatThrownBy(() -> sweep().run(scheduler))
          .isInstanceOf(RunFailedException.class)
          .hasMessage("This lane is broken.");
    }
    assertThat(lockedToTheEnd).isTrue();
    List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
    assertThat(rows).hasSize(4);
    assertThat(rows.get(1)).contains("complete");
    assertThat(rows.get(3)).contains("Not begun.");
    assertThat(sweep().missing()).isEqualTo(2);
  }
}
