package dev.oikos.runtime;

import dev.oikos.analysis.Summary;
import dev.oikos.scenario.Settings;
import dev.oikos.store.Benchmarks;
import dev.oikos.store.Checkpoints;
import dev.oikos.store.Progress;
import dev.oikos.store.RunEvent;
import dev.oikos.store.RunFolder;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Takes a run from its last checkpoint to its end, or to a stop. Resuming, recovering from a lost
 * worker and giving work to a new one are all the same thing: a new {@link Attempt}.
 */
public final class Run {
  private Run() {}

  /** A run that reached its last period. */
  public record Finished(long periods, Benchmarks benchmarks, Summary.Timing timing) {}

  /** What every attempt at one run shares. */
  record Shared(
      Coordinator coordinator,
      Settings settings,
      RunFolder folder,
      Checkpoints checkpoints,
      Controls controls,
      Stopwatch stopwatch,
      Set<String> warned) {}

  /** Returns nothing if the run was stopped, at a checkpoint, before its end. */
  public static Optional<Finished> execute(
      Coordinator coordinator, Settings settings, RunFolder folder, Controls controls) {
    Consumer<RunEvent> listener = coordinator.listener();
    Checkpoints checkpoints = new Checkpoints(folder);
    Supplier<Optional<Checkpoints.Found>> latest =
        () -> checkpoints.latest(text -> listener.accept(new RunEvent.Noted(text, true)));
    Optional<Checkpoints.Found> start = latest.get();
    if (!coordinator.awaitWorkers(controls.stopWanted())) {
      return Optional.empty();
    }
    Progress.Spent spent = start.map(Checkpoints.Found::progress).orElse(Progress.START).spent();
    Stopwatch stopwatch = new Stopwatch(spent, controls.checkpointSeconds());
    Shared shared =
        new Shared(
            coordinator,
            settings,
            folder,
            checkpoints,
            controls,
            stopwatch,
            ConcurrentHashMap.newKeySet());
    while (true) {
      try (Attempt attempt = new Attempt(shared, start.orElse(null))) {
        Optional<Finished> finished = attempt.run();
        if (finished.isPresent()) {
          return finished;
        }
      } catch (NodeLost lost) {
        stopwatch.recovered();
        String text = "Lost worker " + lost.getMessage() + ". Replaying from the last checkpoint.";
        listener.accept(new RunEvent.Noted(text, true));
        listener.accept(new RunEvent.Recovered());
      }
      if (controls.stopWanted().getAsBoolean()) {
        return Optional.empty();
      }
      start = latest.get();
    }
  }
}
