package dev.oikos.solving.exact;

import dev.oikos.experiment.Unsolvable;
import dev.oikos.util.io.Progress;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One search for an exact solution, on a thread of its own. It gives up when the heap is filling,
 * because any thread can be the one that then runs out of memory, and training would not survive
 * it.
 */
final class BackgroundSearch {
  private static final long POLL_MILLIS = 20;

  /** The share of the heap that may be in lasting use while the search goes on. */
  private static final double MOST_HEAP = 0.6;

  private final Thread thread;
  private volatile String stage = "the exact solution";
  private volatile @Nullable ExactSolution solution;
  private volatile @Nullable RuntimeException failure;
  private volatile boolean lacksRoom;

  BackgroundSearch(Supplier<ExactSolution> solve) {
    thread = daemon(() -> search(solve), "oikos-solver");
    thread.start();
    daemon(this::watchHeap, "oikos-solver-heap").start();
  }

  private static Thread daemon(Runnable work, String name) {
    Thread made = new Thread(work, name);
    made.setDaemon(true);
    return made;
  }

  private void search(Supplier<ExactSolution> solve) {
    try {
      solution = Progress.reportingTo(next -> stage = next, solve);
    } catch (OutOfMemoryError e) {
      lacksRoom = true;
    } catch (RuntimeException e) {
      failure = e;
    }
  }

  private void watchHeap() {
    try {
      do {
        thread.join(POLL_MILLIS);
      } while (thread.isAlive() && !heapIsFilling());
    } catch (InterruptedException | OutOfMemoryError e) {
      lacksRoom = true;
    }
    if (thread.isAlive()) {
      lacksRoom = true;
      cancel();
    }
  }

  private static boolean heapIsFilling() {
    Runtime jvm = Runtime.getRuntime();
    double limit = MOST_HEAP * (double) jvm.maxMemory();
    // The first test is the quick one. The second leaves out the pools of short-lived garbage,
    // which are those that take no threshold.
    return jvm.totalMemory() - jvm.freeMemory() > limit
        && ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .filter(MemoryPoolMXBean::isUsageThresholdSupported)
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum()
            > limit;
  }

  /** Waits for the solution, or throws why there is none. Returns nothing if it lacked room. */
  Optional<ExactSolution> await() {
    awaitEnd();
    RuntimeException thrown = failure;
    if (thrown != null && !(lacksRoom && thrown instanceof CancellationException)) {
      throw thrown;
    }
    return Optional.ofNullable(solution);
  }

  /** Waits until the search is over, and reports its stages as the waiting thread's. */
  void awaitEnd() {
    String told = "";
    try {
      while (thread.isAlive()) {
        if (!told.equals(stage)) {
          told = stage;
          Progress.at(told);
        }
        thread.join(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Whether it has found that there is no solution. */
  boolean refused() {
    return failure instanceof Unsolvable;
  }

  void cancel() {
    thread.interrupt();
  }
}
