package dev.oikos.plugin;

import dev.oikos.behaviour.Plugin;
import dev.oikos.error.RunFailedException;
import java.util.function.UnaryOperator;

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
  private static String threw(Plugin plugin, Throwable thrown) {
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
   *
   * @param sentence makes the message, from the words for what the plug-in did
   */
  public static RunFailedException of(
      Plugin plugin, Throwable thrown, UnaryOperator<String> sentence) {
    String traceback = thrown instanceof Foreign foreign ? foreign.traceback : "";
    return new RunFailedException(
        sentence.apply(threw(plugin, thrown)) + (traceback.isEmpty() ? "" : "\n" + traceback),
        thrown);
  }

  /**
   * A failure that no Java stack explains: that of a plug-in that is written in another language,
   * or an answer that cannot be used. Its message can follow the plug-in's name.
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
