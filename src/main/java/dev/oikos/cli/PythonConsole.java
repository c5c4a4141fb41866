package dev.oikos.cli;

import dev.oikos.util.io.Json;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/**
 * The console of a command that the Python package gives. It writes each event to standard error,
 * as a record separator and a line of JSON, which {@code oikos/_jvm.py} reads.
 */
final class PythonConsole extends Console {
  /** As the last argument of a command, says that the Python package gave it. */
  static final String OPTION = "--from-python";

  /**
   * One event.
   *
   * @param share of the work that is done, for progress that has an end
   */
  private record Told(String event, String text, double share) {}

  PythonConsole(PrintWriter events) {
    super(new PrintWriter(Writer.nullWriter()), events, true);
  }

  private void tell(String event, String text, double share) {
    err().println("\036" + Json.embed(new Told(event, text, share)));
  }

  @Override
  void say(String line) {
    tell("say", line, Double.NaN);
  }

  @Override
  void show(String line, double share) {
    tell("progress", line, share);
  }

  @Override
  void fail(String message) {
    tell("failure", message, Double.NaN);
  }

  @Override
  void worksIn(Path folder) {
    tell("folder", folder.toAbsolutePath().toString(), Double.NaN);
  }
}
