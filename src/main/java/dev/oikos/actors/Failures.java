package dev.oikos.actors;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import java.util.Arrays;
import java.util.Optional;

/** What to tell the user of something thrown. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable cause) {
    if (cause instanceof RunFailedException || cause instanceof BadInputException) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      return "Out of memory. Give the JVM more, as in OIKOS_JAVA_OPTS=-Xmx16g.";
    }
    StackTraceElement[] trace = cause.getStackTrace();
    Optional<StackTraceElement> ours =
        Arrays.stream(trace)
            .filter(frame -> frame.getClassName().startsWith("dev.oikos"))
            .findFirst();
    return "Unexpected error: " + cause + ours.map(frame -> " in " + frame).orElse("") + ".";
  }
}
