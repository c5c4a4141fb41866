package dev.oikos.economy.plugin;

import dev.oikos.behaviour.Plugin;
import dev.oikos.error.RunFailedException;

/** Says where a plug-in's own code went wrong. */
public final class PluginFailure {
  private PluginFailure() {}

  /** Returns a slot of a plug-in's memory, or throws if the plug-in asked for too few. */
  public static int checkedSlot(int slot, int memorySize) {
    if (slot < 0 || slot >= memorySize) {
      throw new IndexOutOfBoundsException(
          "memory slot " + slot + ", but its memory() asks for " + memorySize);
    }
    return slot;
  }

  /** What it threw, and from which of its lines. */
  public static String threw(Plugin plugin, Throwable thrown) {
    if (thrown instanceof Foreign) {
      return String.valueOf(thrown.getMessage());
    }
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getClassName().equals(plugin.getClass().getName())) {
        return "threw " + thrown + " at " + frame.getFileName() + ":" + frame.getLineNumber();
      }
    }
    return "threw " + thrown;
  }

  /**
   * The error that ends a run, followed by the plug-in's own traceback if what it threw has one.
   */
  public static RunFailedException withTraceback(RunFailedException failure, Throwable thrown) {
    return thrown instanceof Foreign foreign && !foreign.traceback.isEmpty()
        ? new RunFailedException(failure.getMessage() + "\n" + foreign.traceback, thrown)
        : failure;
  }

  /**
   * The failure of a plug-in that is written in another language. Its message can follow the
   * plug-in's name.
   */
  public static final class Foreign extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String traceback;

    public Foreign(String what, String traceback) {
      super(what);
      this.traceback = traceback;
    }

    /** Empty if there is none. */
    public String traceback() {
      return traceback;
    }
  }
}
