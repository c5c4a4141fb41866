package dev.oikos.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.cluster.Address;
import dev.oikos.cluster.Coordinator;
import dev.oikos.cluster.MemoryEstimate;
import dev.oikos.economy.Model;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.Json;
import dev.oikos.io.TextFormat;
import dev.oikos.network.Engine;
import dev.oikos.optimum.Comparison;
import dev.oikos.plugin.Catalogue;
import dev.oikos.policy.Policy;
import dev.oikos.report.Report;
import dev.oikos.results.Benchmarks;
import dev.oikos.results.Bookkeeper;
import dev.oikos.results.Results;
import dev.oikos.results.RunEvent;
import dev.oikos.results.Summariser;
import dev.oikos.results.Summary;
import dev.oikos.scenario.Resolved;
import dev.oikos.scenario.SettingsReader;
import dev.oikos.simulation.Settings;
import dev.oikos.simulation.Workspace;
import dev.oikos.store.Checkpoints;
import dev.oikos.store.FolderLock;
import dev.oikos.store.RunFolder;
import dev.oikos.store.RunStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts and resumes runs on one coordinator, which comes up when the first of them needs it. */
public final class Jobs implements AutoCloseable {
  private static final int MOST_THREADS = 1024;

  private final Setup setup;
  private @Nullable Coordinator coordinator;

  /**
   * What runs have in common.
   *
   * @param listening told where a cluster's coordinator listens, once it does
   */
  public record Setup(
      int threads,
      Catalogue catalogue,
      Controls controls,
      Consumer<RunEvent> listener,
      Coordinator.@Nullable ClusterSpec clusterSpec,
      Consumer<Address> listening) {}

  public Jobs(Setup setup) {
    this.setup = setup;
  }

  public static int checkedThreads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + count + ".");
    }
    return count;
  }

  /** A new folder under {@code runs}, named for the scenario and the time. */
  public static Path freshFolder(String scenario) {
    String time =
        DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss")
            .format(LocalDateTime.now(java.time.ZoneId.systemDefault()));
    // Runs that start in the same second must not meet.
    String mark = HexFormat.of().toHexDigits(new Random().nextInt()).substring(0, 5);
    return Path.of("runs", scenario + "-" + time + "-" + mark);
  }

  /** Runs a scenario in a folder that holds nothing. Returns nothing if it is stopped first. */
  public Optional<Summary> start(Resolved scenario, Path out) {
    return start(scenario, out, RunFolder::checkVacant);
  }

  private Optional<Summary> start(Resolved scenario, Path out, Consumer<Path> checkFree) {
    Settings settings = scenario.settings();
    checkFree.accept(out);
    MemoryEstimate.check(settings, setup.clusterSpec == null);
    Coordinator node = coordinator();
    try (FolderLock lock = FolderLock.take(out)) {
      checkFree.accept(lock.folder());
      return finish(node, settings, settings.name(), begin(scenario, out, setup.catalogue));
    }
  }

  /** Runs a scenario, or goes on with the run of it that a folder holds. */
  public Optional<Summary> startOrResume(Resolved scenario, Path out) {
    RunFolder folder = new RunFolder(out);
    if (!Files.exists(folder.file(RunFolder.SCENARIO))) {
      Map<String, byte[]> inputs = new LinkedHashMap<>();
      scenario.printout().textWithCopies(inputs);
      return start(scenario, out, path -> new RunFolder(path).checkAtMostHalfBegun(inputs));
    }
    Resolved stored =
        SettingsReader.read(folder.file(RunFolder.SCENARIO).toString(), List.of(), setup.catalogue);
    if (!scenario.agreesWith(stored, Provenance.byAnotherBuild(folder))) {
      throw new BadInputException(
          out
              + " holds a run of another scenario. Name a new folder with --out, or go on with that run: oikos resume "
              + out);
    }
    if (folder.status().complete()) {
      Provenance.now("", folder, stored.settings().model(), setup.catalogue)
          .refuseChangesSince(folder, out);
      setup.listener.accept(RunEvent.information("The run in " + out + " is complete already."));
    }
    return resume(out);
  }

  /** Writes what a run is made from, so that it can be resumed here or elsewhere. */
  static RunFolder begin(Resolved scenario, Path out, Catalogue catalogue) {
    RunFolder folder = new RunFolder(out);
    Map<String, byte[]> inputs = new LinkedHashMap<>();
    folder.begin(scenario.printout().textWithCopies(inputs), inputs);
    Provenance.now(scenario.settings().name(), folder, scenario.settings().model(), catalogue)
        .write(folder);
    return folder;
  }

  /** Goes on from a folder's last checkpoint. A complete run is left as it is. */
  public Optional<Summary> resume(Path run) {
    RunFolder folder = RunFolder.existing(run);
    if (folder.status().complete()) {
      return Optional.of(new Results(folder).summary());
    }
    try (FolderLock lock = FolderLock.take(run)) {
      // Another process may have finished it since we looked.
      if (folder.status().complete()) {
        return Optional.of(new Results(folder).summary());
      }
      String scenario = lock.folder().resolve(RunFolder.SCENARIO).toString();
      Settings settings = SettingsReader.read(scenario, List.of(), setup.catalogue).settings();
      Provenance record = sameAsBefore(folder, settings);
      Salvage salvage = new Salvage(folder, settings);
      boolean mayBeFinished =
          record.timing() != null || !Files.exists(folder.file(RunFolder.SUMMARY));
      OptionalLong periods = mayBeFinished ? salvage.finishedPeriods() : OptionalLong.empty();
      if (periods.isPresent()) {
        return Optional.of(rebuild(runnable(settings), folder, record, periods.getAsLong()));
      }
      MemoryEstimate.check(settings, setup.clusterSpec == null);
      record.withTiming(null).write(folder);
      return finish(coordinator(), settings, record.scenario(), folder);
    }
  }

  /** Refuses to join work that was done with other code or inputs, and returns the run's record. */
  private Provenance sameAsBefore(RunFolder folder, Settings settings) {
    Optional<Provenance> stored = Provenance.read(folder);
    String name = stored.map(Provenance::scenario).orElse(folder.status().scenario());
    Provenance now = Provenance.now(name, folder, settings.model(), setup.catalogue);
    if (stored.isEmpty()) {
      if (now.hasPluginsOrInputs()) {
        warn(
            "This run has no "
                + Provenance.FILE
                + ", so its plug-ins and inputs are taken to be as they were.");
      }
      return now;
    }
    Optional<String> changed = stored.get().changed(now, folder);
    boolean joins =
        Checkpoints.any(folder)
            || stored.get().timing() != null
            || new Salvage(folder, settings).trained();
    if (changed.isPresent() && joins) {
      throw new BadInputException(
          changed.get()
              + " has changed since the last checkpoint, and one run cannot join two economies. Undo the change, or start a new run with: oikos run "
              + folder.file(RunFolder.SCENARIO));
    }
    return now.after(stored.get());
  }

  /**
   * Makes the summary and the report of a run whose tables are finished, and leaves those alone.
   */
  private Summary rebuild(Settings settings, RunFolder folder, Provenance record, long periods) {
    setup.listener.accept(
        RunEvent.information("The tables are finished. Making the summary from them."));
    Policy policy =
        settings.training() == null
            ? settings.policy()
            : PolicyQuery.load(folder.file(RunFolder.POLICY));
    Benchmarks benchmarks =
        Benchmarks.of(settings, policy, new Workspace(settings, setup.catalogue));
    Summary.Timing timing = Objects.requireNonNullElse(record.timing(), Summary.Timing.UNKNOWN);
    return conclude(
        new Run.Finished(new Results(folder), periods, policy, benchmarks, timing),
        settings,
        record.scenario(),
        folder);
  }

  private void warn(String text) {
    setup.listener.accept(RunEvent.warning(text));
  }

  Coordinator coordinator() {
    if (coordinator == null) {
      coordinator =
          new Coordinator(setup.threads, setup.catalogue, setup.clusterSpec, setup.listener);
      if (setup.clusterSpec != null) {
        setup.listening.accept(coordinator.address());
      }
    }
    return coordinator;
  }

  private Optional<Summary> finish(
      Coordinator node, Settings asked, String name, RunFolder folder) {
    Consumer<RunEvent> listener = setup.listener;
    Settings settings = runnable(asked);
    Model model = settings.model();
    listener.accept(new RunEvent.Opened(name, folder, model.households(), model.types().size()));
    settings.notes().forEach(this::warn);
    RunStatus status = RunStatus.FAILED;
    try {
      folder.mark(RunStatus.RUNNING.keyword(), name);
      Optional<Summary> summary =
          Run.execute(node, settings, folder, setup.controls)
              .map(end -> conclude(end, settings, name, folder));
      status = summary.isPresent() ? RunStatus.COMPLETE : RunStatus.INTERRUPTED;
      return summary;
    } catch (RunFailedException e) {
      throw new RunFailedException(
          e.getMessage() + "\nWhat was done is kept. To go on: oikos resume " + folder.path(), e);
    } finally {
      if (status != RunStatus.COMPLETE) {
        mark(folder, status, name);
      }
      listener.accept(new RunEvent.Ended(status));
    }
  }

  private void mark(RunFolder folder, RunStatus status, String name) {
    try {
      folder.mark(status.keyword(), name);
    } catch (RunFailedException e) {
      // The disk is full, say. The status stays "running", which is not "complete" either.
      warn(String.valueOf(e.getMessage()));
    }
  }

  /** Falls back on our own engine where ND4J cannot load. */
  private static Settings runnable(Settings settings) {
    return settings
        .engine()
        .obstacle()
        .map(
            reason ->
                settings.on(
                    Engine.SIMD,
                    "ND4J's natives cannot load here ("
                        + TextFormat.quote(reason)
                        + "), so the simd engine stands in for dl4j."))
        .orElse(settings);
  }

  private Summary conclude(Run.Finished end, Settings settings, String name, RunFolder folder) {
    Comparison comparison =
        end.policy() == null
            ? null
            : new Comparison(settings, end.policy(), new Workspace(settings, setup.catalogue));
    Summary summary =
        new Summariser(end.results(), settings, end.periods())
            .summary(name, end.benchmarks(), comparison, end.timing());
    // The others were given as they came up.
    summary.warnings().stream()
        .filter(text -> !settings.notes().contains(text) && !text.contains(Bookkeeper.OUTSIDE))
        .forEach(this::warn);
    Report.write(end.results(), summary);
    folder.write(RunFolder.SUMMARY, Json.write(summary).getBytes(UTF_8));
    Checkpoints.clear(folder);
    return summary;
  }

  @Override
  public void close() {
    if (coordinator != null) {
      coordinator.close();
    }
  }
}
