package dev.oikos.actors;

import java.util.List;

/**
 * A run's folder on its way to a worker, or back.
 *
 * @param problem why it failed; empty if it has not
 */
public record PackedRun(int number, List<PackedFile> files, String problem) {
  /** A file, by its path within the folder. */
  public record PackedFile(String path, byte[] content) {}
}
