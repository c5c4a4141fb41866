package dev.oikos.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The user's terminal. It shows results, progress and warnings, and knows whether the user has
 * asked to stop.
 */
sealed class Console permits PythonConsole {
  private static final String CLEAR_LINE = "\r\u001B[K";
  private static final String NO_WRAP = "\u001B[?7l";
  private static final String WRAP = "\u001B[?7h";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private volatile boolean stoppable;
  private final AtomicInteger stops = new AtomicInteger();
  private volatile long progressedAt = System.nanoTime();
  private boolean progressShown;

  Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  boolean terminal() {
    return terminal;
  }

  /** Writes a line to standard error, where it stays. */
  synchronized void say(String line) {
    endProgress();
    err.println(line);
  }

  void warn(String warning) {
    say("Warning: " + warning);
  }

  /** Says why the command has failed. */
  void fail(String message) {
    say("oikos: " + message);
  }

  /** Learns where the command's results go. A terminal is told that at the end, with them. */
  void worksIn(Path folder) {}

  /**
   * Shows a line that a terminal replaces with the next.
   *
   * @param share of the work that is done; NaN if it has no end
   */
  final void progress(String line, double share) {
    progressedAt = System.nanoTime();
    show(line, share);
  }

  /** The time since progress was last shown. */
  Duration silence() {
    return Duration.ofNanos(System.nanoTime() - progressedAt);
  }

  synchronized void show(String line, double share) {
    if (terminal) {
      // A line that wrapped could not be replaced, so the terminal is told to cut it short.
      err.print(CLEAR_LINE + NO_WRAP + line + WRAP);
      err.flush();
      progressShown = true;
    } else {
      err.println(line);
    }
  }

  synchronized void endProgress() {
    if (progressShown) {
      err.print(CLEAR_LINE);
      err.flush();
      progressShown = false;
    }
  }

  /** Says whether a signal should wait for the command, because it has work to save. */
  void stoppable(boolean value) {
    stoppable = value;
  }

  /** Asks the command to stop, and returns whether the caller should wait for it to do so. */
  boolean requestStop() {
    stops.incrementAndGet();
    progressedAt = System.nanoTime();
    return stoppable;
  }

  boolean stopWanted() {
    return stops() > 0;
  }

  /** How often the user has asked to stop. */
  int stops() {
    return stops.get();
  }
}
