package dev.oikos.job.batch;

import dev.oikos.job.run.Runner;
import dev.oikos.job.run.Solving;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.runtime.cluster.MemoryEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares out the runs of a sweep or a calibration among this machine's threads or a cluster's
 * workers.
 */
public final class RunScheduler implements AutoCloseable {
  private final Mode mode;
  private final int threads;
  private final RunnerFactory runners;
  private final Solving solving;

  /**
   * The runner that is kept from one list of runs to the next, so that a cluster is formed only
   * once.
   */
  private @Nullable Runner shared;

  /** How the runs are shared out. */
  public enum Mode {

    /** Several runs at once, which share this machine's threads. */
    SIDE_BY_SIDE,
    /** One run at a time, on all threads or all workers. */
    IN_TURN,
    /** Each run whole on one of a cluster's workers. */
    ON_WORKERS
  }

  /**
   * Makes a runner with the given threads. It is {@code alone} if no other runs at the same time.
   */
  public interface RunnerFactory {
    Runner create(int threads, boolean alone);
  }

  /** A scheduler that stops when its {@link Solving} does. */
  public RunScheduler(Mode mode, int threads, RunnerFactory runners, Solving solving) {
    this.mode = mode;
    this.threads = threads;
    this.runners = runners;
    this.solving = solving;
  }

  /** Finds the exact solutions that stand in for runs. */
  public Solving solving() {
    return solving;
  }

  public boolean stopWanted() {
    return solving.stopWanted().getAsBoolean();
  }

  /** Does the runs. Those that are left undone because the user asked to stop stay in the queue. */
  public void runAll(Queue<RunRequest> pending) {
    if (pending.isEmpty()) {
      return;
    }
    if (mode == Mode.SIDE_BY_SIDE) {
      sideBySide(pending);
      return;
    }
    shared = shared == null ? runners.create(threads, true) : shared;
    if (mode == Mode.IN_TURN) {
      drain(shared, pending, this::stopWanted);
    } else if (shared.coordinator().awaitWorkers(this::stopWanted)) {
      new Dispatcher(shared, pending).runAll(this::stopWanted);
    }
  }

  /**
   * Does as many runs at once as there are threads, or as fit in the heap that they share if that
   * is fewer. If one of these lanes throws, the others finish their runs and begin no more.
   */
  private void sideBySide(Queue<RunRequest> pending) {
    long bytesPerRun = pending.stream().mapToLong(RunRequest::bytes).max().orElseThrow();
    int atOnce =
        MemoryEstimate.howManyFit(
            bytesPerRun, Math.min(threads, pending.size()), Runtime.getRuntime().maxMemory());
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    BooleanSupplier givingUp = () -> stopWanted() || failure.get() != null;
    Runnable lane =
        () -> {
          try (Runner runner = runners.create(threads / atOnce, atOnce == 1)) {
            drain(runner, pending, givingUp);
          } catch (Throwable e) {
            failure.compareAndSet(null, e);
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(atOnce);
    List<CompletableFuture<Void>> lanes = new ArrayList<>();
    try {
      while (lanes.size() < atOnce) {
        lanes.add(CompletableFuture.runAsync(lane, pool));
      }
    } finally {
      // The caller unlocks the folder when this returns or throws, so every lane must have ended.
      lanes.forEach(CompletableFuture::join);
      pool.shutdown();
    }
    Throwable cause = failure.get();
    if (cause != null) {
      throw Failures.unchecked(cause);
    }
  }

  private static void drain(Runner runner, Queue<RunRequest> pending, BooleanSupplier stop) {
    RunRequest request;
    while (!stop.getAsBoolean() && (request = pending.poll()) != null) {
      request.doWith(runner);
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(shared).ifPresent(Runner::close);
  }
}
