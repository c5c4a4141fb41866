package dev.oikos.job.batch;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.job.run.RunInputs;
import dev.oikos.job.run.Runner;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunStatus;
import dev.oikos.output.summary.OlderSummaries;
import dev.oikos.output.summary.RunSummary;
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
    BiConsumer<@Nullable RunSummary, String> onEnd) {
  /** The reason that is given for a run that has stopped before its end. */
  public static final String INTERRUPTED = "Interrupted.";

  public boolean begun() {
    return Files.exists(folder.file(RunFolder.SCENARIO));
  }

  void fail(@Nullable String why) {
    onEnd.accept(null, String.valueOf(why).lines().findFirst().orElse(""));
  }

  /** Starts or resumes the run from this JVM. */
  void doWith(Runner runner) {
    Optional<RunSummary> summary;
    try {
      summary =
          begun() ? runner.resume(folder.path()) : runner.start(scenario.get(), folder.path());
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
    if (!begun()) {
      RunFolder.checkVacant(folder.path());
      ResolvedScenario resolved = scenario.get();
      new RunInputs(folder, catalogue).write(resolved);
      folder.mark(RunStatus.INTERRUPTED, resolved.experiment().name());
    }
  }

  /**
   * Whether this build might not repeat a stored result. That is so of any exact solution by
   * another build's solver, since a search compares those finely.
   */
  public boolean isOutdated(RunSummary stored, Catalogue catalogue) {
    return stored.isExact()
        ? new RunInputs(folder, catalogue).byAnotherBuild()
        : OlderSummaries.fault(stored).isPresent();
  }

  /**
   * The run's summary if an earlier command completed it, and otherwise null. A stored run that was
   * made from another scenario, or from other inputs or plug-ins, is refused.
   *
   * @param home the folder of all the runs
   * @param otherScenario the error to throw if the folder holds a run of another scenario
   */
  public @Nullable RunSummary stored(
      Path home,
      Catalogue catalogue,
      Supplier<BadInputException> otherScenario,
      Consumer<String> warn) {
    boolean complete =
        begun()
            && new RunInputs(folder, catalogue)
                .checkReusable(scenario.get(), home, otherScenario, warn);
    return complete ? RunSummary.read(folder) : null;
  }
}
