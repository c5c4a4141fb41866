package dev.oikos.runtime.actors;

import java.util.List;

/**
 * A piece of a run's folder, on its way to a worker or back.
 *
 * @param number identifies the run among those that the coordinator has handed out
 * @param problem why the run or the worker failed, or empty if neither has
 */
public record PackedRun(int number, List<PackedFile> files, Standing standing, String problem) {
  /** The next bytes of a file, which is named by its path within the folder. */
  public record PackedFile(String path, byte[] content) {}

  /** What the receiver is to make of a piece. */
  public enum Standing {
    /** More pieces of the folder follow. */
    INCOMPLETE,
    /** The folder is whole, as at a checkpoint, and the run goes on from there on the worker. */
    UNDER_WAY,
    /** The folder is whole, and the run has stopped at a checkpoint. */
    STOPPED,
    /** The folder is whole, and the run is complete or has failed. */
    ENDED,
    /** The worker has given the run up through a fault of its own, such as a full disk. */
    GIVEN_UP
  }
}
