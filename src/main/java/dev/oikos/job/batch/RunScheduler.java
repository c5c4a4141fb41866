package dev.oikos.job.batch;

import dev.oikos.job.run.Runner;
import dev.oikos.runtime.cluster.MemoryEstimate;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares out the runs of a sweep or a calibration among this machine's threads or a cluster's
 * workers.
 */
public final class RunScheduler implements AutoCloseable {
  private final Mode mode;
  private final int threads;
  private final RunnerFactory runners;
  private final BooleanSupplier stopWanted;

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

  public RunScheduler(Mode mode, int threads, RunnerFactory runners, BooleanSupplier stopWanted) {
    this.mode = mode;
    this.threads = threads;
    this.runners = runners;
    this.stopWanted = stopWanted;
  }

  public boolean stopWanted() {
    return stopWanted.getAsBoolean();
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
      drain(shared, pending);
    } else if (shared.coordinator().awaitWorkers(stopWanted)) {
      new Dispatcher(shared, pending).runAll(stopWanted);
    }
  }

  /**
   * Does as many runs at once as there are threads, or as fit in the heap that they share if that
   * is fewer.
   */
  private void sideBySide(Queue<RunRequest> pending) {
    long bytesPerRun = pending.stream().mapToLong(RunRequest::bytes).max().orElseThrow();
    int atOnce =
        MemoryEstimate.howManyFit(
            bytesPerRun, Math.min(threads, pending.size()), Runtime.getRuntime().maxMemory());
    Runnable task =
        () -> {
          try (Runner runner = runners.create(threads / atOnce, atOnce == 1)) {
            drain(runner, pending);
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(atOnce);
    Stream.generate(() -> CompletableFuture.runAsync(task, pool))
        .limit(atOnce)
        .toList()
        .forEach(CompletableFuture::join);
    pool.shutdown();
  }

  private void drain(Runner runner, Queue<RunRequest> pending) {
    RunRequest request;
    while (!stopWanted() && (request = pending.poll()) != null) {
      request.doWith(runner);
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(shared).ifPresent(Runner::close);
  }
}
