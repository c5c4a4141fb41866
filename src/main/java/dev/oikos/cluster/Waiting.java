package dev.oikos.cluster;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Bounded waits, for code outside the actors. */
public final class Waiting {
  private static final long NAP_MILLIS = 25;

  private Waiting() {}

  /** Whether the condition came true in time. */
  public static boolean until(BooleanSupplier condition, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline >= 0) {
        return false;
      }
      try {
        Thread.sleep(NAP_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
    return true;
  }
}
