package dev.oikos.learning;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/** Runs two independent pieces of an update side by side, if the thread's pool has room. */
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
    // The pieces are of about one size, so the wait is shorter than going to sleep and waking.
    for (int spins = 0; spins < 20_000 && !other.isDone(); spins++) {
      Thread.onSpinWait();
    }
    other.join();
  }
}
