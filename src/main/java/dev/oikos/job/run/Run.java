package dev.oikos.job.run;

import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.NodeLost;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Coordinator;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Takes a run from its last checkpoint to its end, or to a stop. Resuming, recovering from a lost
 * worker and giving work to a new one are all the same thing: a new {@link Attempt}. The components
 * are what every attempt shares.
 */
record Run(
    Coordinator coordinator,
    RunCompletion completion,
    Checkpoints checkpoints,
    Stopwatch stopwatch) {
  /**
   * If workers are lost more often than this without a new checkpoint, the run itself is probably
   * what kills them, and it fails.
   */
  private static final int MOST_REPLAYS = 10;

  /** Returns nothing if the run was stopped, at a checkpoint, before its end. */
  static Optional<Analysis.Finished> execute(Coordinator coordinator, RunCompletion completion) {
    Experiment experiment = completion.experiment();
    RunFolder folder = completion.folder();
    Controls controls = completion.context().controls();
    Consumer<RunEvent> listener = coordinator.listener();
    Checkpoints checkpoints =
        new Checkpoints(folder, experiment.training().isPresent(), experiment::olderCheckpoints);
    Consumer<String> warn = text -> listener.accept(RunEvent.warning(text));
    Optional<Checkpoints.Found> start = checkpoints.latest(warn);
    if (start.isEmpty()) {
      new StoredWork(folder, experiment).prepare(checkpoints, warn);
      start = checkpoints.latest(warn);
    }
    if (!coordinator.awaitWorkers(controls.stopWanted())) {
      return Optional.empty();
    }

    Stopwatch stopwatch = new Stopwatch(position(start).spent(), controls.checkpointSeconds());
    Run run = new Run(coordinator, completion, checkpoints, stopwatch);
    int replays = 0;
    while (true) {
      try (Attempt attempt = new Attempt(run, start.orElse(null))) {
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
        listener.accept(RunEvent.workerWarning(text));
        listener.accept(new RunEvent.Recovered());
      }
      if (controls.stopWanted().getAsBoolean()) {
        return Optional.empty();
      }
      Optional<Checkpoints.Found> reached = checkpoints.latest(warn);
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
}
