package dev.oikos.actors;

import dev.oikos.policy.Replica;
import dev.oikos.simulation.BlockSpec;
import dev.oikos.simulation.BlockState;
import dev.oikos.simulation.Conditions;
import dev.oikos.simulation.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node's host is asked to do. Each order gets one {@link Answer}, and can cross a network.
 */
public sealed interface Order {

  /** Drop all households, and prepare for a stage. */
  record Open(Stage stage) implements Order {}

  /** Drop all households. */
  record Close() implements Order {}

  /** Take on some blocks. */
  record Place(List<Placed> blocks) implements Order {}

  /** A block, with its state if it has begun. */
  record Placed(BlockSpec spec, @Nullable BlockState state) {}

  /** Move every household into the first period. */
  record Begin(List<Conditions.Passage> passages) implements Order {}

  /** Run a period, on a new version of the policy if there is one. */
  record Step(Conditions conditions, @Nullable Replica policy) implements Order {}

  /**
   * Begin some runs of a sweep, or none, and hand back one that has ended.
   *
   * @param threads for each of them
   */
  record RunWhole(List<PackedRun> runs, int threads) implements Order {}

  /** Send the state of the blocks with ids from one up to another. */
  record Save(int from, int to) implements Order {}
}
