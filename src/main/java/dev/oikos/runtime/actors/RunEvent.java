package dev.oikos.runtime.actors;

import dev.oikos.learning.algorithms.Algorithm;
import java.time.Duration;
import java.util.List;

/**
 * What a run tells its listeners. Events come from several threads, and a listener must return
 * quickly. Those here come from the actors and the cluster; {@code FolderEvent} has those that
 * concern the run's files.
 */
public interface RunEvent {

  /**
   * A period has ended. It took {@code nanos}, and {@code done} periods of the phase are now done.
   */
  record Stepped(long done, long nanos) implements RunEvent {}

  /** Work that does not go by periods, such as the check, has come to a stage. */
  record StageReached(String stage) implements RunEvent {}

  /**
   * Comes about once a second while there is work, even if that is stuck.
   *
   * @param stage what the work is at or is waiting for; empty if that is not known
   * @param quiet the time since a period ended or the phase began
   */
  record StillWorking(String stage, Duration quiet) implements RunEvent {
    /** Whether it has been quiet for long enough that the user should be told why. */
    public boolean slow() {
      return quiet.toSeconds() >= 3;
    }
  }

  /** Whole runs are under way on workers, whose own events stay there. */
  record Dispatched(int runs, int waiting) implements RunEvent {}

  /** How long the market waited for one node in one period. */
  record Waited(String node, long nanos) implements RunEvent {}

  /** The learner has published a version. */
  record Published(long version, long updates, List<Algorithm.Loss> losses) implements RunEvent {}

  /** How many agents this node now holds, over all of a phase's economies. */
  record Hosting(long households) implements RunEvent {}

  /** How many workers the cluster now has. */
  record Workers(int count) implements RunEvent {}

  /** The bytes of orders and answers that this node has just sent and received. */
  record Transferred(long sent, long received) implements RunEvent {}

  /** A worker was lost, and the run has gone back to a checkpoint. */
  record Recovered() implements RunEvent {}

  /** Something that the user should read. */
  record Noted(String message, Category category) implements RunEvent {
    /** What a message is about, so that a listener can choose which to show. */
    public enum Category {
      INFORMATION,
      RUN_WARNING,
      WORKER_WARNING
    }

    public boolean warning() {
      return category != Category.INFORMATION;
    }
  }

  static RunEvent information(String message) {
    return new Noted(message, Noted.Category.INFORMATION);
  }

  static RunEvent warning(String message) {
    return new Noted(message, Noted.Category.RUN_WARNING);
  }

  /** A warning that a worker was refused, lost or cut off, or could not do its work. */
  static RunEvent workerWarning(String message) {
    return new Noted(message, Noted.Category.WORKER_WARNING);
  }
}
