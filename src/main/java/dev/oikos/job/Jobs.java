package dev.oikos.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.cluster.Address;
import dev.oikos.cluster.Coordinator;
import dev.oikos.cluster.Footprint;
import dev.oikos.economy.Model;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.Json;
import dev.oikos.io.TextFormat;
import dev.oikos.network.Engine;
import dev.oikos.plugin.Catalogue;
import dev.oikos.report.Report;
import dev.oikos.results.Results;
import dev.oikos.results.RunEvent;
import dev.oikos.results.Summariser;
import dev.oikos.results.Summary;
import dev.oikos.scenario.Resolved;
import dev.oikos.scenario.SettingsReader;
import dev.oikos.simulation.Settings;
import dev.oikos.store.Checkpoints;
import dev.oikos.store.FolderLock;
import dev.oikos.store.RunFolder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      Coordinator.@Nullable Gathering gathering,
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

  /** What to tell a user whose JVM lacks the vector module. */
  public static Optional<String> scalarNotice() {
    return Engine.vectorised()
        ? Optional.empty()
        : Optional.of(
            "Running on scalar code, with the same results but more slowly. Start Java with --add-modules jdk.incubator.vector.");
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
    Settings settings = scenario.settings();
    RunFolder.checkVacant(out);
    Footprint.check(settings, setup.gathering == null);
    Coordinator node = coordinator();
    try (FolderLock lock = FolderLock.take(out)) {
      RunFolder.checkVacant(lock.folder());
      RunFolder folder = new RunFolder(out);
      Map<String, byte[]> inputs = new LinkedHashMap<>();
      folder.begin(scenario.printout().textWithCopies(inputs), inputs);
      return finish(node, settings, settings.name(), folder);
    }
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
      Footprint.check(settings, setup.gathering == null);
      return finish(coordinator(), settings, folder.status().scenario(), folder);
    }
  }

  private Coordinator coordinator() {
    if (coordinator == null) {
      coordinator =
          new Coordinator(setup.threads, setup.catalogue, setup.gathering, setup.listener);
      if (setup.gathering != null) {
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
    settings.notes().forEach(note -> listener.accept(new RunEvent.Noted(note, true)));
    String status = "failed";
    try {
      folder.mark("running", name);
      Optional<Summary> summary =
          Run.execute(node, settings, folder, setup.controls)
              .map(end -> conclude(end, settings, name, folder));
      status = summary.isPresent() ? RunFolder.COMPLETE : "interrupted";
      return summary;
    } catch (RunFailedException e) {
      throw new RunFailedException(
          e.getMessage() + "\nWhat was done is kept. To go on: oikos resume " + folder.path(), e);
    } finally {
      if (!status.equals(RunFolder.COMPLETE)) {
        mark(folder, status, name);
      }
      listener.accept(new RunEvent.Ended(status));
    }
  }

  private void mark(RunFolder folder, String status, String name) {
    try {
      folder.mark(status, name);
    } catch (RunFailedException e) {
      // The disk is full, say. The status stays "running", which is not "complete" either.
      setup.listener.accept(new RunEvent.Noted(String.valueOf(e.getMessage()), true));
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

  private static Summary conclude(
      Run.Finished end, Settings settings, String name, RunFolder folder) {
    Summary summary =
        new Summariser(folder, settings, end.periods())
            .summary(name, end.benchmarks(), end.timing());
    Report.write(folder, summary);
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
