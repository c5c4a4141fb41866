package dev.oikos.actors;

import dev.oikos.simulation.BlockState;
import dev.oikos.simulation.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to an {@link Order}. */
public sealed interface Answer {

  record Done() implements Answer {}

  record Tallied(Tally tally) implements Answer {}

  record Saved(List<BlockState> states) implements Answer {}

  /** A whole run that has ended, if any has. */
  record Ran(@Nullable PackedRun run) implements Answer {}

  /** The order cannot be carried out on any node. */
  record Failed(String message) implements Answer {
    static Failed by(Throwable cause) {
      return new Failed(Failures.describe(cause));
    }
  }

  /** The node has left the cluster. */
  record Lost(String node) implements Answer {}
}
