package dev.oikos.cli;

import java.io.PrintWriter;
import java.nio.file.Path;

/**
 * The user's terminal. It shows results, progress and warnings, and knows whether the user has
 * asked to stop.
 */
sealed class Console permits PythonConsole {
  private static final String CLEAR_LINE = "\r\u001B[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private volatile boolean stoppable;
  private volatile boolean stopWanted;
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
  synchronized void progress(String line, double share) {
    if (terminal) {
      err.print(CLEAR_LINE + line);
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
    stopWanted = true;
    return stoppable;
  }

  boolean stopWanted() {
    return stopWanted;
  }
}
