package dev.oikos.check.exact;

import dev.oikos.runtime.simulation.Settings;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Finds a run's exact solution on a thread of its own, beside the run's other work. Closing it ends
 * a search whose answer is no longer wanted.
 */
public final class BackgroundSolver implements AutoCloseable {
  private final Settings settings;
  private @Nullable Thread thread;
  private @Nullable CompletableFuture<ExactSolution> solving;

  public BackgroundSolver(Settings settings) {
    this.settings = settings;
  }

  /**
   * Begins the search, unless it has begun. With a plug-in firm it does nothing, since that need
   * not be safe to call from two threads.
   */
  public void begin() {
    if (solving == null && settings.model().economy().firm().isCobbDouglas()) {
      solving = CompletableFuture.supplyAsync(() -> new ExactSolution(settings), this::inOwnThread);
    }
  }

  private void inOwnThread(Runnable work) {
    thread = new Thread(work, "oikos-solver");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Waits for the solution, or finds it on this thread if no search has begun.
   *
   * @throws Unsolvable if there is none
   */
  public ExactSolution solution() {
    try {
      return solving == null ? new ExactSolution(settings) : solving.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Unsolvable why ? why : e;
    }
  }

  @Override
  public void close() {
    if (thread != null) {
      thread.interrupt();
    }
  }
}
