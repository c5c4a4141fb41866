package dev.oikos.job.run;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.plugin.OutsideInputs;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.model.Schema;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunStatus;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Coordinator;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Starts and resumes runs, one at a time. They share one coordinator, which is started when the
 * first of them needs it.
 */
public final class Runner implements AutoCloseable {
  private final RunContext context;
  private final Supervisor supervisor;
  private @Nullable Coordinator coordinator;

  public Runner(RunContext context) {
    this.context = context;
    supervisor = new Supervisor(context.listener());
  }

  /** A new folder under {@code runs}, named for the scenario and the time. */
  public static Path freshFolder(String scenario) {
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
    String time = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss").format(now);
    // The random suffix keeps apart the runs that start in the same second.
    String mark = HexFormat.of().toHexDigits(new Random().nextInt()).substring(0, 5);
    return Path.of("runs", scenario + "-" + time + "-" + mark);
  }

  /** Runs a scenario in a folder that holds nothing. Returns nothing if it is stopped first. */
  public Optional<RunSummary> start(ResolvedScenario scenario, Path out) {
    return start(scenario, out, RunFolder::checkVacant);
  }

  private Optional<RunSummary> start(
      ResolvedScenario scenario, Path out, Consumer<Path> checkFree) {
    Experiment experiment = scenario.experiment();
    checkFree.accept(out);
    RunMemory.check(experiment, context.cluster() == null);
    Coordinator node = coordinator();
    try (FolderLock lock = FolderLock.take(out)) {
      checkFree.accept(lock.folder());
      RunFolder folder = new RunFolder(out);
      new RunInputs(folder, context.catalogue()).write(scenario);
      return execute(experiment, experiment.name(), folder, run -> simulate(node, run));
    }
  }

  /** Runs a scenario, or goes on with the run of it that a folder holds. */
  public Optional<RunSummary> startOrResume(ResolvedScenario scenario, Path out) {
    RunFolder folder = new RunFolder(out);
    if (!folder.begun()) {
      Map<String, byte[]> inputs = new LinkedHashMap<>();
      scenario.printed().textWithCopies(inputs);
      return start(scenario, out, path -> new RunFolder(path).checkAtMostHalfBegun(inputs));
    }
    String other =
        "%s holds a run of another scenario. Name a new folder with --out, or go on with that run: oikos resume %s"
            .formatted(out, out);
    RunSummary stored =
        new RunInputs(folder, context.catalogue()).reusable(() -> scenario, out, other, text -> {});
    if (stored != null) {
      if (stored.isExact()) {
        throw new BadInputException(
            out + " holds an exact solution, and no run. Name a new folder with --out.");
      }
      Optional<String> doubt = OutsideInputs.doubt(scenario.experiment(), context.catalogue());
      if (doubt.isPresent()) {
        throw new BadInputException(
            "%s The run in %s is complete. For a new one, name another --out."
                .formatted(doubt.get(), out));
      }
      context.inform("The run in " + out + " is complete already.");
    }
    return resume(out);
  }

  /** Goes on from a folder's last checkpoint. A complete run is left as it is. */
  public Optional<RunSummary> resume(Path path) {
    RunFolder folder = RunFolder.existing(path);
    if (folder.status().complete()) {
      return Optional.of(RunSummary.read(folder));
    }
    try (FolderLock lock = FolderLock.take(path)) {
      // Another process may have finished it since we looked.
      if (folder.status().complete()) {
        return Optional.of(RunSummary.read(folder));
      }
      RunInputs inputs = new RunInputs(new RunFolder(lock.folder()), context.catalogue());
      Experiment experiment = inputs.readScenario().experiment();
      Provenance record = inputs.checkResumable(experiment, context::warn);
      String name = record.scenario();
      StoredWork work = new StoredWork(folder, experiment);
      // A run records its timing after its last period. A folder that has lost its summary may have
      // lost that record too, so its tables are examined in any case.
      boolean mayBeFinished = record.timing() != null || !folder.has(RunFolder.SUMMARY);
      Optional<OptionalLong> examined =
          mayBeFinished
              ? supervisor.run(work::finishedPeriods, context.controls().stopWanted())
              : Optional.of(OptionalLong.empty());
      if (examined.isEmpty()) {
        return Optional.empty();
      }
      OptionalLong periods = examined.get();
      if (periods.isPresent()) {
        if (record.timing() == null) {
          // If the check is stopped, this is what says that the tables are finished.
          Provenance.of(folder).withTiming(Timing.UNKNOWN).write(folder);
        }

        return execute(
            experiment, name, folder, run -> run.completeFromTables(record, periods.getAsLong()));
      }
      RunMemory.check(experiment, context.cluster() == null);
      record.withTiming(null).write(folder);
      Coordinator node = coordinator();
      return execute(experiment, name, folder, run -> simulate(node, run));
    }
  }

  public RunContext context() {
    return context;
  }

  /** The coordinator, which is started at the first call. */
  public Coordinator coordinator() {
    if (coordinator != null && context.cluster() == null && !coordinator.actors().isAlive()) {
      // An earlier run has run out of memory, which need not fail those after it.
      coordinator.close();
      coordinator = null;
    }
    if (coordinator == null) {
      Consumer<RunEvent> listener = context.listener().andThen(supervisor);
      coordinator =
          new Coordinator(context.threads(), context.catalogue(), context.cluster(), listener);
      if (context.cluster() != null) {
        context.onListening().accept(coordinator.address());
      }
    }
    return coordinator;
  }

  /** Takes a run to its end or to a stop, and keeps the status in its folder up to date. */
  private Optional<RunSummary> execute(
      Experiment asked, String name, RunFolder folder, Function<Run, Optional<RunSummary>> work) {
    Consumer<RunEvent> listener = context.listener();
    Experiment experiment = asked.onThisMachine();
    Schema schema = experiment.plan().schema();
    listener.accept(
        new FolderEvent.Opened(
            name, folder, schema.agents(), schema.types().size(), experiment.results()));
    experiment.notes().forEach(context::warn);
    RunStatus status = RunStatus.FAILED;
    try (Analysis analysis = experiment.analysis(context.catalogue())) {
      folder.mark(RunStatus.RUNNING, name);
      Optional<RunSummary> summary =
          work.apply(new Run(context, experiment, name, folder, analysis));
      status = summary.isPresent() ? RunStatus.COMPLETE : RunStatus.INTERRUPTED;
      return summary;
    } catch (RunFailedException e) {
      throw new RunFailedException(
          "%s\nWhat was done is kept. A changed scenario or plug-in needs a new run. To go on with this one: oikos resume %s"
              .formatted(e.getMessage(), folder.path()),
          e);
    } finally {
      if (status != RunStatus.COMPLETE) {
        mark(folder, status, name);
      }
      listener.accept(new FolderEvent.Ended(status));
    }
  }

  /** Does what is left of a run's periods, and then its check. */
  private Optional<RunSummary> simulate(Coordinator node, Run run) {
    run.analysis().begin();
    boolean unlimited = run.experiment().periods() == Experiment.UNLIMITED;
    BooleanSupplier giveUp =
        () -> supervisor.cannotWait(context.controls(), unlimited, node.actors());
    Optional<Optional<Analysis.Finished>> end = supervisor.run(() -> run.periods(node), giveUp);
    if (end.isEmpty()) {
      context.warn(
          "The run was stopped before it could save its latest work, so it will go on from its last checkpoint.");
    }
    return end.flatMap(Function.identity()).flatMap(run::complete);
  }

  private void mark(RunFolder folder, RunStatus status, String name) {
    try {
      folder.mark(status, name);
    } catch (RunFailedException e) {
      // The disk may be full. The status then stays "running", so the run can still be resumed.
      context.warn(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    if (coordinator != null) {
      coordinator.close();
    }
  }
}
