package dev.oikos.runtime.plugin;

import dev.oikos.behaviour.Plugin;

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
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getClassName().equals(plugin.getClass().getName())) {
        return "threw " + thrown + " at " + frame.getFileName() + ":" + frame.getLineNumber();
      }
    }
    return "threw " + thrown;
  }
}
