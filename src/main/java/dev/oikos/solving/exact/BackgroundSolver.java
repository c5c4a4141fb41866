package dev.oikos.solving.exact;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.util.io.Progress;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a run's exact solution, beside the run's other work for as long as there is memory for
 * both. Otherwise it finds the solution when that is asked for, and if it does not fit even then,
 * there is none. Closing it ends a search whose answer is no longer wanted.
 */
public final class BackgroundSolver implements AutoCloseable {
  /** The runs of a sweep share one heap, so those that have run out of it try again in turn. */
  private static final Lock TURN = new ReentrantLock();

  private final Supplier<ExactSolution> solve;
  private volatile @Nullable BackgroundSearch search;
  private volatile Room room;

  /** What the solution may have of the heap. Each lack of memory moves it on to the next. */
  private enum Room {
    BESIDE_OTHER_WORK,
    WHEN_ASKED,
    IN_TURN,
    NONE
  }

  /** A plug-in firm is never called in the background, since that need not be safe. */
  public BackgroundSolver(Settings settings) {
    this(() -> new ExactSolution(settings), settings.model().economy().firm().isCobbDouglas());
  }

  BackgroundSolver(Supplier<ExactSolution> solve, boolean inBackground) {
    this.solve = solve;
    room = inBackground ? Room.BESIDE_OTHER_WORK : Room.WHEN_ASKED;
  }

  /** Begins the search in the background, unless it has begun or may not. */
  public void begin() {
    if (search == null && room == Room.BESIDE_OTHER_WORK) {
      search = new BackgroundSearch(solve);
    }
  }

  /**
   * Waits for the solution, or finds it on this thread. Either way, its stages are reported as this
   * thread's {@link Progress}.
   *
   * @throws Unsolvable if there is none, or it does not fit in memory
   * @throws CancellationException if this thread is interrupted
   */
  public ExactSolution solution() {
    BackgroundSearch begun = search;
    if (begun != null) {
      Optional<ExactSolution> found = begun.await();
      if (found.isPresent()) {
        return found.get();
      }
      giveWay();
    }
    while (room != Room.NONE) {
      Progress.at("the exact solution");
      try {
        return room == Room.IN_TURN ? solveInTurn() : solve.get();
      } catch (OutOfMemoryError e) {
        giveWay();
      }
    }
    throw Unsolvable.outOfMemory();
  }

  private ExactSolution solveInTurn() {
    try {
      TURN.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      return solve.get();
    } finally {
      TURN.unlock();
    }
  }

  /**
   * Frees what the solution holds after memory has run out, and takes less from now on.
   *
   * @return false if it took nothing, so that trying again would not help
   */
  public boolean giveWay() {
    BackgroundSearch begun = search;
    if (room == Room.NONE || (begun != null && begun.refused())) {
      return false;
    }
    if (begun != null) {
      begun.cancel();
      begun.awaitEnd();
      search = null;
    }
    room = room == Room.IN_TURN ? Room.NONE : Room.IN_TURN;
    return true;
  }

  @Override
  public void close() {
    Optional.ofNullable(search).ifPresent(BackgroundSearch::cancel);
  }
}
