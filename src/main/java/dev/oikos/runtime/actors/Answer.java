package dev.oikos.runtime.actors;

import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.BlockState;
import java.util.List;

/** The answer to an {@link Order}. */
public sealed interface Answer {

  /** Returns this answer as the expected type, or throws the failure that it reports. */
  default <T extends Answer> T as(Class<T> expected) {
    if (this instanceof Failed failed) {
      throw failed.asException("");
    }
    return expected.cast(this);
  }

  record Done() implements Answer {}

  /**
   * Answers {@link Order.Step}.
   *
   * @param shown what other nodes see of this one's agents in the next period
   */
  record Reported(AgentsReport report, double[] shown) implements Answer {}

  /** Answers {@link Order.Link}, with the agents in rising order. */
  record Wanted(int[] agents) implements Answer {}

  /** Answers {@link Order.Share}. */
  record Shown(double[] rows) implements Answer {}

  record Saved(List<BlockState> states) implements Answer {}

  /** Answers {@link Order.Collect}, and {@link Order.HandOver} if the run has to be given up. */
  record Returned(PackedRun piece) implements Answer {}

  /**
   * The order failed. An exception cannot cross the network, so this holds what is needed of it.
   */
  record Failed(String message, boolean outOfMemory) implements Answer {
    public static Failed by(Throwable cause) {
      return new Failed(Failures.describe(cause), Failures.causedBy(cause, OutOfMemoryError.class));
    }

    RunFailedException asException(String prefix) {
      String text = prefix + message;
      return outOfMemory ? Failures.outOfMemory(text) : new RunFailedException(text);
    }
  }
}
