package dev.oikos.job.batch;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.job.run.RunInputs;
import dev.oikos.job.run.Runner;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunStatus;
import dev.oikos.output.summary.Summary;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.runtime.catalogue.Catalogue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run that a sweep or a calibration asks for.
 *
 * @param scenario read only when it is needed, since it may hold a whole survey
 * @param bytes the memory that the run needs
 * @param onEnd receives the run's summary and an empty text, or else null and the reason why there
 *     is no summary
 */
public record RunRequest(
    RunFolder folder,
    Supplier<ResolvedScenario> scenario,
    long bytes,
    BiConsumer<@Nullable Summary, String> onEnd) {
  public boolean begun() {
    return Files.exists(folder.file(RunFolder.SCENARIO));
  }

  void fail(@Nullable String why) {
    onEnd.accept(null, String.valueOf(why).lines().findFirst().orElse(""));
  }

  /** Starts or resumes the run from this JVM. */
  void doWith(Runner runner) {
    Optional<Summary> summary;
    try {
      summary =
          begun() ? runner.resume(folder.path()) : runner.start(scenario.get(), folder.path());
    } catch (BadInputException | RunFailedException e) {
      fail(e.getMessage());
      return;
    }
    onEnd.accept(summary.orElse(null), summary.isPresent() ? "" : "Interrupted.");
  }

  /**
   * Packs the run's folder, ready to be resumed on a worker. Returns nothing if the folder cannot
   * be made or is too large to send.
   */
  Optional<PackedRun> pack(int number, Catalogue catalogue) {
    try (FolderLock lock = FolderLock.take(folder.path())) {
      if (!begun()) {
        RunFolder.checkVacant(lock.folder());
        ResolvedScenario resolved = scenario.get();
        new RunInputs(folder, catalogue).write(resolved);
        folder.mark(RunStatus.INTERRUPTED, resolved.settings().name());
      }
      return Optional.of(RunPacker.pack(number, folder, ""));
    } catch (BadInputException | RunFailedException e) {
      // The caller then does the run itself, which either works or reports the reason.
      return Optional.empty();
    }
  }

  /** Stores the folder that a worker has sent back, and reports how the run ended. */
  void receive(PackedRun run) {
    try (FolderLock lock = FolderLock.take(folder.path())) {
      RunPacker.unpack(run, new RunFolder(lock.folder()));
      if (run.problem().isEmpty()) {
        Checkpoints.clear(folder);
        onEnd.accept(Summary.read(folder), "");
      } else {
        fail(run.problem());
      }
    } catch (BadInputException | RunFailedException e) {
      fail(e.getMessage());
    }
  }

  /**
   * The run's summary if an earlier command completed it, and otherwise null. A stored run that was
   * made from another scenario, or from other inputs or plug-ins, is refused.
   *
   * @param home the folder of all the runs
   * @param otherScenario the error to throw if the folder holds a run of another scenario
   */
  public @Nullable Summary stored(
      Path home,
      Catalogue catalogue,
      Supplier<BadInputException> otherScenario,
      Consumer<String> warn) {
    boolean complete =
        begun()
            && new RunInputs(folder, catalogue)
                .checkReusable(scenario.get(), home, otherScenario, warn);
    return complete ? Summary.read(folder) : null;
  }
}
