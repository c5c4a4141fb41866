package dev.oikos.job;

import dev.oikos.actors.PackedRun;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.plugin.Catalogue;
import dev.oikos.results.Results;
import dev.oikos.results.Summary;
import dev.oikos.scenario.Resolved;
import dev.oikos.scenario.SettingsReader;
import dev.oikos.store.Checkpoints;
import dev.oikos.store.FolderLock;
import dev.oikos.store.RunFolder;
import dev.oikos.store.RunStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One of the many runs of a sweep or a calibration.
 *
 * @param scenario read only when it is needed, since it may hold a whole survey
 * @param bytes the memory that it needs
 * @param ended told of its summary, or else of why there is none
 */
record Errand(
    RunFolder folder,
    Supplier<Resolved> scenario,
    long bytes,
    BiConsumer<@Nullable Summary, String> ended) {
  boolean begun() {
    return Files.exists(folder.file(RunFolder.SCENARIO));
  }

  void fail(@Nullable String why) {
    ended.accept(null, String.valueOf(why).lines().findFirst().orElse(""));
  }

  /** Starts it here, or goes on with it. */
  void doWith(Jobs jobs) {
    Optional<Summary> summary;
    try {
      summary = begun() ? jobs.resume(folder.path()) : jobs.start(scenario.get(), folder.path());
    } catch (BadInputException | RunFailedException e) {
      fail(e.getMessage());
      return;
    }
    ended.accept(summary.orElse(null), summary.isPresent() ? "" : "Interrupted.");
  }

  /** Its folder, ready to be resumed on a worker; nothing if that cannot be made or sent. */
  Optional<PackedRun> pack(int number, Catalogue catalogue) {
    try (FolderLock lock = FolderLock.take(folder.path())) {
      if (!begun()) {
        RunFolder.checkVacant(lock.folder());
        Resolved resolved = scenario.get();
        Jobs.begin(resolved, lock.folder(), catalogue)
            .mark(RunStatus.INTERRUPTED.keyword(), resolved.settings().name());
      }
      return Optional.of(Packing.pack(number, folder, ""));
    } catch (BadInputException | RunFailedException e) {
      // Doing it here will either work, or give the reason.
      return Optional.empty();
    }
  }

  /** Takes its folder back from a worker. */
  void receive(PackedRun run) {
    try (FolderLock lock = FolderLock.take(folder.path())) {
      Packing.unpack(run, new RunFolder(lock.folder()));
      if (run.problem().isEmpty()) {
        Checkpoints.clear(folder);
        ended.accept(new Results(folder).summary(), "");
      } else {
        fail(run.problem());
      }
    } catch (BadInputException | RunFailedException e) {
      fail(e.getMessage());
    }
  }

  /**
   * Its summary, if an earlier command completed it. A run that was made from anything else is
   * refused.
   *
   * @param home the folder of all the runs
   * @param foreign the refusal of a run of another scenario
   */
  @Nullable Summary stored(
      Path home, Catalogue catalogue, Supplier<BadInputException> foreign, Consumer<String> warn) {
    if (!begun()) {
      return null;
    }
    Resolved stored =
        SettingsReader.read(folder.file(RunFolder.SCENARIO).toString(), List.of(), catalogue);
    boolean otherBuild = Provenance.byAnotherBuild(folder);
    if (!scenario.get().agreesWith(stored, otherBuild)) {
      throw foreign.get();
    }
    if (!folder.status().complete()) {
      return null;
    }
    Provenance now = Provenance.now("", folder, stored.settings().model(), catalogue);
    now.refuseChangesSince(folder, home);
    if (otherBuild) {
      warn.accept(
          "Some finished runs are another build's, whose defaults for training may differ."
              + (Provenance.read(folder).isEmpty() && !now.plugins().isEmpty()
                  ? " Their plug-ins are taken to be as they were."
                  : ""));
    }
    return new Results(folder).summary();
  }
}
