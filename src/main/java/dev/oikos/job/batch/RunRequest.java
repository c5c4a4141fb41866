package dev.oikos.job.batch;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.job.run.RunInputs;
import dev.oikos.job.run.Runner;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunStatus;
import dev.oikos.output.summary.RunSummary;
import java.util.Optional;
import java.util.function.BiConsumer;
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
    BiConsumer<@Nullable RunSummary, String> onEnd) {
  /** The reason that is given for a run that has stopped before its end. */
  public static final String INTERRUPTED = "Interrupted.";

  void fail(@Nullable String why) {
    onEnd.accept(null, String.valueOf(why).lines().findFirst().orElse(""));
  }

  /** Starts or resumes the run from this JVM. */
  void doWith(Runner runner) {
    Optional<RunSummary> summary;
    try {
      summary =
          folder.begun()
              ? runner.resume(folder.path())
              : runner.start(scenario.get(), folder.path());
      if (summary.isPresent()) {
        RemoteRun.discardPieces(folder);
      }
    } catch (BadInputException | RunFailedException e) {
      fail(e.getMessage());
      return;
    }
    onEnd.accept(summary.orElse(null), summary.isPresent() ? "" : INTERRUPTED);
  }

  /** Makes the folder ready to be resumed on a worker, unless it is. The caller holds its lock. */
  void begin(Catalogue catalogue) {
    if (!folder.begun()) {
      RunFolder.checkVacant(folder.path());
      ResolvedScenario resolved = scenario.get();
      new RunInputs(folder, catalogue).write(resolved);
      folder.mark(RunStatus.INTERRUPTED, resolved.experiment().name());
    }
  }
}
