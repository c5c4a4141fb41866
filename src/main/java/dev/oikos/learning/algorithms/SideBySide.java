package dev.oikos.learning.algorithms;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/**
 * Runs two independent parts of an update in parallel, if the current thread belongs to a pool of
 * two or more threads, and otherwise in turn.
 */
final class SideBySide {
  private SideBySide() {}

  static void run(Runnable first, Runnable second) {
    ForkJoinPool pool = ForkJoinTask.getPool();
    if (pool == null || pool.getParallelism() < 2) {
      first.run();
      second.run();
      return;
    }
    ForkJoinTask<?> other = ForkJoinTask.adapt(second).fork();
    first.run();
    if (other.tryUnfork()) {
      second.run();
      return;
    }
    // The two parts take about equally long, so spinning is quicker than putting the thread to
    // sleep and waking it.
    for (int spins = 0; spins < 20_000 && !other.isDone(); spins++) {
      Thread.onSpinWait();
    }
    other.join();
  }
}
