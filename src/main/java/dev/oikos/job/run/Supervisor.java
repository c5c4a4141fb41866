package dev.oikos.job.run;

import dev.oikos.input.python.Interpreter;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Placement;
import dev.oikos.runtime.cluster.Polling;
import dev.oikos.util.io.Progress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Does long work on a thread of its own, so that the user hears how it is going and can stop it,
 * whatever it is waiting for. It learns of a run's periods by listening to the run's events.
 */
final class Supervisor implements Consumer<RunEvent> {
  /**
   * Waits are counted in ticks and not by the clock, which allows for a process that was suspended.
   */
  private static final Duration TICK = Duration.ofMillis(50);

  private static final long TICKS_A_SECOND = Duration.ofSeconds(1).dividedBy(TICK);

  /** After a stop, a period gets this long to end, or three times the longest so far if more. */
  private static final Duration LEAST_PATIENCE = Duration.ofSeconds(5);

  /** Work that has been interrupted is left to itself if it has not ended after this long. */
  private static final Duration UNWINDING = Duration.ofSeconds(3);

  private final Consumer<RunEvent> listener;
  private final AtomicLong longestPeriodNanos = new AtomicLong();
  private final AtomicLong ticksSinceStop = new AtomicLong();
  private volatile long movedAt = System.nanoTime();
  private volatile String stage = "";
  private volatile boolean simulating;

  /** The listener is told of the work's stages, and each second that the work is going on. */
  Supervisor(Consumer<RunEvent> listener) {
    this.listener = listener;
  }

  @Override
  public void accept(RunEvent event) {
    if (event instanceof RunEvent.Waited waited) {
      longestPeriodNanos.accumulateAndGet(waited.nanos(), Math::max);
      moved();
    } else if (event instanceof FolderEvent.Began began) {
      simulating = began.phase() == RunPosition.Phase.SIMULATION;
      moved();
    } else if (event instanceof FolderEvent.Checkpointed) {
      moved();
    }
  }

  private void moved() {
    movedAt = System.nanoTime();
    ticksSinceStop.set(0);
    stage = "";
  }

  /**
   * Whether to break off a run that has been asked to stop, and has failed to move on in time, as
   * with a frozen plug-in. Call this once a tick. A stop waits for a checkpoint that is being
   * written, however long that takes. The first stop completes an unlimited run that has come to
   * its simulation, which may then take its time over everything but a period.
   */
  boolean cannotWait(Controls controls, boolean unlimited, Actors actors) {
    if (!controls.stopWanted().getAsBoolean() || stage.equals(Placement.SAVING)) {
      return false;
    }
    if (unlimited
        && simulating
        && !controls.stopWantedAgain().getAsBoolean()
        && !actors.isAwaited()) {
      return false;
    }
    Duration waited = TICK.multipliedBy(ticksSinceStop.incrementAndGet());
    return waited.compareTo(LEAST_PATIENCE) > 0 && waited.toNanos() > 3 * longestPeriodNanos.get();
  }

  /**
   * Does some work, and returns its result or throws its failure.
   *
   * @param giveUp asked once a tick whether to interrupt the work
   * @return nothing if the work was interrupted, whatever it then did
   */
  <T> Optional<T> run(Supplier<T> work, BooleanSupplier giveUp) {
    simulating = false;
    longestPeriodNanos.set(0);
    moved();
    FutureTask<T> task = new FutureTask<>(() -> Progress.reportingTo(this::reach, work));
    Thread thread = new Thread(task, "oikos-work");
    thread.setDaemon(true);
    thread.start();
    try {
      for (long tick = 1; ; tick++) {
        try {
          return Optional.of(task.get(TICK.toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException | OutOfMemoryError notYet) {
          // If the work has filled the heap, it will fail too, and say so itself.
          if (giveUp.getAsBoolean()) {
            return Optional.empty();
          }
          if (tick % TICKS_A_SECOND == 0) {
            report();
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      throw Failures.unchecked(Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      if (!task.isDone()) {
        thread.interrupt();
        Polling.until(task::isDone, UNWINDING);
      }
    }
  }

  private void reach(String next) {
    stage = next;
    listener.accept(new RunEvent.StageReached(next));
  }

  private void report() {
    try {
      listener.accept(
          new RunEvent.StillWorking(
              Interpreter.slowest().map(name -> "waiting for " + name).orElse(stage),
              Duration.ofNanos(System.nanoTime() - movedAt)));
    } catch (OutOfMemoryError unreported) {
      // The work has filled the heap for a moment, and may yet get over that.
      return;
    }
  }
}
