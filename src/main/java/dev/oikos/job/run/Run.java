package dev.oikos.job.run;

import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
import dev.oikos.runtime.actors.NodeLost;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.util.io.Progress;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Takes a run from its last checkpoint to its end, or to a stop. Resuming, recovering from a lost
 * worker and giving work to a new one are all the same thing: a new {@link Attempt}.
 *
 * <p>The last phase is the check. It makes the summary and the report from finished tables, and
 * changes none of those. So a check that is stopped can simply be done again.
 */
record Run(
    RunContext context, Experiment experiment, String name, RunFolder folder, Analysis analysis) {
  /**
   * If workers are lost more often than this without a new checkpoint, the run itself is probably
   * what kills them, and it fails.
   */
  private static final int MOST_REPLAYS = 10;

  /** Returns nothing if the run was stopped, at a checkpoint, before its end. */
  Optional<Analysis.Finished> periods(Coordinator coordinator) {
    Controls controls = context.controls();

    Checkpoints checkpoints =
        new Checkpoints(folder, experiment.training().isPresent(), experiment::olderCheckpoints);

    Optional<Checkpoints.Found> start = checkpoints.latest(context::warn);
    if (start.isEmpty()) {
      new StoredWork(folder, experiment).prepare(checkpoints, context::warn);
      start = checkpoints.latest(context::warn);
    }
    if (!coordinator.awaitWorkers(controls.stopWanted())) {
      return Optional.empty();
    }

    Stopwatch stopwatch = new Stopwatch(position(start).effort(), controls.checkpointSeconds());

    int replays = 0;
    while (true) {
      try (Attempt attempt =
          new Attempt(this, coordinator, checkpoints, stopwatch, start.orElse(null))) {
        Optional<Analysis.Finished> finished = attempt.run();
        if (finished.isPresent()) {
          return finished;
        }
      } catch (NodeLost lost) {
        if (++replays > MOST_REPLAYS) {
          throw new RunFailedException(
              "Workers were lost %s times on the way from one checkpoint, the last being %s. Look at their output and their memory, or raise silence-seconds in --cluster-conf."
                  .formatted(replays, lost.getMessage()));
        }
        stopwatch.recovered();
        String text = "Lost worker " + lost.getMessage() + ". Replaying from the last checkpoint.";
        context.listener().accept(RunEvent.workerWarning(text));
        context.listener().accept(new RunEvent.Recovered());
      }
      if (controls.stopWanted().getAsBoolean()) {
        return Optional.empty();
      }
      Optional<Checkpoints.Found> reached = checkpoints.latest(context::warn);
      replays = sameMoment(position(reached), position(start)) ? replays : 0;
      start = reached;
    }
  }

  private static RunPosition position(Optional<Checkpoints.Found> checkpoint) {
    return checkpoint.map(Checkpoints.Found::position).orElse(RunPosition.START);
  }

  private static boolean sameMoment(RunPosition one, RunPosition other) {
    return one.phase() == other.phase() && one.period() == other.period();
  }

  /** Completes a run whose tables an earlier process finished, unless it is stopped first. */
  Optional<RunSummary> completeFromTables(Provenance record, long periods) {
    context.inform("The tables are finished. Making the summary from them.");
    Timing timing = Objects.requireNonNullElse(record.timing(), Timing.UNKNOWN);
    StoredWork work = new StoredWork(folder, experiment);
    return complete(
        () -> new Analysis.Finished(name, new RunTables(folder), periods, work.policy(), timing),
        context.controls().stopWanted());
  }

  /** Completes a run that has just ended its last period, unless it is stopped first. */
  Optional<RunSummary> complete(Analysis.Finished end) {
    // An unlimited run has come this far because of a stop, which asks for its results.
    Controls controls = context.controls();
    boolean unlimited = experiment.periods() == Experiment.UNLIMITED;
    return complete(() -> end, unlimited ? controls.stopWantedAgain() : controls.stopWanted());
  }

  private Optional<RunSummary> complete(
      Supplier<Analysis.Finished> end, BooleanSupplier stopWanted) {
    context.listener().accept(new FolderEvent.CheckBegan());
    Optional<RunSummary> summary =
        new Supervisor(context.listener()).run(() -> summarise(end), stopWanted);
    if (summary.isPresent()) {
      summary.get().write(folder);
      Checkpoints.clear(folder);
    }
    return summary;
  }

  private RunSummary summarise(Supplier<Analysis.Finished> end) {
    Progress.at("the tables");
    return analysis.summarise(end.get(), context::warn);
  }
}
