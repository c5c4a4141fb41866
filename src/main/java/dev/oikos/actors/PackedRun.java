package dev.oikos.actors;

import java.util.List;

/**
 * A run's folder on its way to a worker, or back.
 *
 * @param files none if the worker could not do the run or send it, through no fault of the scenario
 * @param problem why it failed; empty if it has not
 */
public record PackedRun(int number, List<PackedFile> files, String problem) {
  /** A file, by its path within the folder. */
  public record PackedFile(String path, byte[] content) {}
}
