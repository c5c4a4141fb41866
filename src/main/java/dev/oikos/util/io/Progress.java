package dev.oikos.util.io;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Lets a long computation say what it is doing, and be stopped. Both go by the thread that does the
 * work, so the numerical code needs no parameter for them: interrupt the thread to stop it.
 */
public final class Progress {
  private static final ThreadLocal<Consumer<String>> LISTENER =
      ThreadLocal.withInitial(() -> stage -> {});

  private Progress() {}

  /** Does some work on this thread, and tells a listener of each stage that it reaches. */
  public static <T> T reportingTo(Consumer<String> listener, Supplier<T> work) {
    Consumer<String> outer = LISTENER.get();
    LISTENER.set(listener);
    try {
      return work.get();
    } finally {
      LISTENER.set(outer);
    }
  }

  /**
   * Says what the work has come to, and ends it if it is no longer wanted.
   *
   * @param stage words for the user, such as "the path, round 3"
   */
  public static void at(String stage) {
    stopIfInterrupted();
    LISTENER.get().accept(stage);
  }

  /**
   * Ends the work if it is no longer wanted. Long loops call this at least once a second.
   *
   * @throws CancellationException if this thread has been interrupted
   */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
