package dev.oikos.runtime.cluster;

import dev.oikos.error.BadInputException;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.util.io.TextFormat;

/** How much memory a run needs, so that one that cannot fit is refused before it starts. */
public final class MemoryEstimate {
  /**
   * The bytes that any run needs for the JVM, the actors and the short-lived objects of a period.
   */
  private static final long BASE_BYTES = 100_000_000;

  /**
   * The share of the heap that a run can fill, since its long-lived arrays must fit in the old
   * generation.
   */
  private static final double USABLE = 0.65;

  private MemoryEstimate() {}

  public static boolean fits(long bytes, long heap) {
    return needed(bytes, heap) <= heap;
  }

  private static double needed(long bytes, long heap) {
    return bytes / USABLE + base(heap);
  }

  /**
   * How many runs of the given size fit in one heap together. The answer is at least one, and at
   * most {@code wanted}.
   */
  public static int howManyFit(long bytes, int wanted, long heap) {
    int count = Math.max(1, wanted);
    while (count > 1 && !fits(count * bytes, heap)) {
      count--;
    }
    return count;
  }

  /** The most bytes of households and learners that fit in a heap. */
  static double capacity(long heap) {
    return (heap - base(heap)) * USABLE;
  }

  private static long base(long heap) {
    return Math.min(BASE_BYTES, heap / 2);
  }

  /** Refuses what needs more bytes than a heap has room for. */
  public static void refuse(String subject, long bytes, long heap) {
    if (!fits(bytes, heap)) {
      throw new BadInputException(shortfall(subject, bytes, heap));
    }
  }

  /** The message about something, named in the plural, for which a heap is too small. */
  static String shortfall(String subject, long bytes, long heap) {
    double needed = needed(bytes, heap);
    String advice = Failures.howToGetMemory((long) Math.ceil(needed / 1e9));
    return "%s need about %s of memory, and the JVM may use %s. Lower the number, spread the run over more workers, or %s."
        .formatted(subject, TextFormat.bytes(needed), TextFormat.bytes((double) heap), advice);
  }
}
