package dev.oikos.runtime.actors;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/** Classifies exceptions, and words them for the user. */
public final class Failures {
  private Failures() {}

  /** Whether a failure, or any of its causes, is of the given type. */
  public static boolean causedBy(Throwable failure, Class<? extends Throwable> type) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(type::isInstance);
  }

  /**
   * Reports a lack of memory whose original error is not at hand, so that its cause still shows.
   */
  static RunFailedException outOfMemory(String message) {
    return new RunFailedException(message, new OutOfMemoryError());
  }

  /** Advice on how to get a larger heap. Slurm kills a JVM that takes more than its job has. */
  public static String howToGetMemory(long gigabytes) {
    return System.getenv("SLURM_JOB_ID") == null
        ? "set OIKOS_JAVA_OPTS=-Xmx" + gigabytes + "g"
        : "ask Slurm for more with --mem or --mem-per-cpu";
  }

  /** What to throw for a failure on another thread. */
  public static RuntimeException unchecked(Throwable cause) {
    return cause instanceof RuntimeException own
        ? own
        : new RunFailedException(describe(cause), cause);
  }

  /** The message for the user. */
  public static String describe(Throwable cause) {
    if (cause instanceof RunFailedException || cause instanceof BadInputException) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      return "Out of memory. To give the JVM more, " + howToGetMemory(16) + ".";
    }
    return Arrays.stream(cause.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("dev.oikos"))
        .findFirst()
        .map(frame -> "Unexpected error: " + cause + " in " + frame + ".")
        .orElse("Unexpected error: " + cause + ".");
  }
}
