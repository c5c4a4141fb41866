package dev.oikos.runtime.actors;

import dev.oikos.learning.policy.Replica;
import dev.oikos.model.AgentModel;
import dev.oikos.model.BlockSpec;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.Question;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node's host is asked to do. Each order gets one {@link Answer}, and can cross a network.
 */
public sealed interface Order {

  /** Drop all agents, and prepare for a model. */
  record Open(AgentModel model) implements Order {}

  /** Drop all agents. */
  record Close() implements Order {}

  /** Create these blocks of agents on the node. */
  record Place(List<Placed> blocks) implements Order {}

  /** A block, with its state from a checkpoint, or null if it has not begun. */
  record Placed(BlockSpec spec, @Nullable BlockState state) {}

  /** Work out the placed agents' links, and say whom they see on other nodes. */
  record Link() implements Order {}

  /** Show these agents to other nodes: now, and after each period. */
  record Share(int[] agents) implements Order {}

  /**
   * Put a question to every agent, on a new version of the policy if there is one.
   *
   * @param seen the last period of the agents that the node sees on other nodes
   */
  record Step(Question question, @Nullable Replica policy, double[] seen) implements Order {
    /** For agents that see nobody on other nodes. */
    public Step(Question question, @Nullable Replica policy) {
      this(question, policy, new double[0]);
    }
  }

  /** Send the state of the blocks whose ids are at least {@code from} and less than {@code to}. */
  record Save(int from, int to) implements Order {}

  /** Marks the orders that concern the whole runs of a sweep or a calibration, and not the host. */
  interface ForRuns {}

  /**
   * Take in a piece of a run, which starts once its folder is whole.
   *
   * @param threads how many threads the run gets
   * @param checkpointSeconds the time between the run's checkpoints, or 0 for the usual
   */
  record HandOver(PackedRun piece, int threads, double pace, double checkpointSeconds)
      implements Order, ForRuns {}

  /** Answer with a piece of any run's folder, as soon as one is ready to go back. */
  record Collect() implements Order, ForRuns {}

  /** Stop every run at a checkpoint. */
  record StopRuns() implements Order, ForRuns {}
}
