package dev.oikos.job;

import dev.oikos.cluster.MemoryEstimate;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What does many runs: this machine's threads side by side, or a cluster's workers. */
public final class Crew implements AutoCloseable {
  private final Arrangement arrangement;
  private final int threads;
  private final Hiring hiring;
  private final BooleanSupplier stopWanted;

  /** A cluster is formed once, and kept from one list of runs to the next. */
  private @Nullable Jobs kept;

  /** How the runs are shared out. */
  public enum Arrangement {
    SIDE_BY_SIDE,
    IN_TURN,
    ON_WORKERS
  }

  /** Makes the jobs of one lane. */
  public interface Hiring {
    Jobs jobs(int threads, boolean alone);
  }

  public Crew(Arrangement arrangement, int threads, Hiring hiring, BooleanSupplier stopWanted) {
    this.arrangement = arrangement;
    this.threads = threads;
    this.hiring = hiring;
    this.stopWanted = stopWanted;
  }

  boolean stopWanted() {
    return stopWanted.getAsBoolean();
  }

  /** Does the runs, and leaves in the queue those for which a stop left no time. */
  void work(Queue<Errand> pending) {
    if (pending.isEmpty()) {
      return;
    }
    if (arrangement == Arrangement.SIDE_BY_SIDE) {
      sideBySide(pending);
      return;
    }
    kept = kept == null ? hiring.jobs(threads, true) : kept;
    if (arrangement == Arrangement.IN_TURN) {
      lane(kept, pending);
    } else if (kept.coordinator().awaitWorkers(stopWanted)) {
      new Dispatcher(kept, pending).work(stopWanted);
    }
  }

  /** As many go at once as fit in the one heap that they share. */
  private void sideBySide(Queue<Errand> pending) {
    long bytesOfARun = pending.stream().mapToLong(Errand::bytes).max().orElseThrow();
    int lanes =
        MemoryEstimate.howManyFit(
            bytesOfARun, Math.min(threads, pending.size()), Runtime.getRuntime().maxMemory());
    Runnable lane =
        () -> {
          try (Jobs jobs = hiring.jobs(threads / lanes, lanes == 1)) {
            lane(jobs, pending);
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    Stream.generate(() -> CompletableFuture.runAsync(lane, pool))
        .limit(lanes)
        .toList()
        .forEach(CompletableFuture::join);
    pool.shutdown();
  }

  private void lane(Jobs jobs, Queue<Errand> pending) {
    Errand errand;
    while (!stopWanted() && (errand = pending.poll()) != null) {
      errand.doWith(jobs);
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(kept).ifPresent(Jobs::close);
  }
}
