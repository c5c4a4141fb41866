package dev.oikos.runtime.cluster;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for a condition by polling it, for code outside the actors. */
public final class Polling {
  private static final long INTERVAL_MILLIS = 25;

  private Polling() {}

  /** Whether the condition came true in time. */
  public static boolean until(BooleanSupplier condition, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline >= 0) {
        return false;
      }
      try {
        Thread.sleep(INTERVAL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
    return true;
  }
}
