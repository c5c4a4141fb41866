package dev.oikos.runtime.actors;

import java.util.List;

/**
 * A run's folder on its way to a worker, or back.
 *
 * @param number identifies the run among those that the coordinator has handed out
 * @param files empty if the worker itself was at fault, as when its disk is full
 * @param problem why the run failed, or empty if it has not
 */
public record PackedRun(int number, List<PackedFile> files, String problem) {
  /** A file, by its path within the folder. */
  public record PackedFile(String path, byte[] content) {}
}
