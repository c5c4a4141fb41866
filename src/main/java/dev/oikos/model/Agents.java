package dev.oikos.model;

import dev.oikos.learning.policy.Replica;
import dev.oikos.model.links.Sight;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The agents of one block, in every economy. They work on whole columns, and only one thread calls
 * them at a time. All that they do must follow from their states and their arguments, so that the
 * results are the same on any nodes.
 */
public interface Agents {
  /** Makes the agents of a node's blocks. */
  interface Factory {
    /**
     * Makes agents who keep their states in the given rows: those of one economy, and then the
     * next.
     */
    Agents create(BlockSpec block, Rows states);
  }

  /**
   * One period, once the market has cleared.
   *
   * @param real whether this is the simulation itself, and not training or a trial of a policy
   * @param prices one set for each economy
   * @param next for each economy, what the market has settled about the next period
   * @param policy what learners act on; null if nobody learns
   * @param sampled the numbers of the block's agents that a census describes; null without a census
   * @param mail what agents have sent in this period's trials, in the order of delivery
   */
  record Turn(
      long period,
      boolean real,
      List<Values> prices,
      List<Values> next,
      @Nullable Replica policy,
      int @Nullable [] sampled,
      List<Letters> mail) {}

  /**
   * Some prices at which one economy's market would like to know the sums.
   *
   * @param place its position among all the trials of one question
   */
  record Trial(long period, int economy, Values prices, int place) {}

  /** Lets the agents choose, and shows the findings what they have chosen. */
  void act(Turn turn, Findings findings);

  /**
   * Takes one economy's agents into a period: they draw their shocks, and add to the sums what they
   * bring to its market. In period 0 they also set their first states.
   *
   * @param settled what the market has settled about that period
   */
  void moveInto(long period, int economy, Values settled, Lots lots, Findings findings);

  /**
   * Hands in what the agents would choose at trial prices, and changes no state. The trial's place
   * stands for the economy in sums, and is the group of any tallies.
   */
  default void offer(Trial trial, @Nullable Replica policy, Findings findings) {
    throw new IllegalStateException("the market tries prices on agents who make no offers");
  }

  /**
   * Called before their first turn in a model with links.
   *
   * @param sight null unless they look at their neighbours
   * @param links from any agent's number to those of its neighbours
   */
  default void connect(@Nullable Sight sight, IntFunction<int[]> links) {}

  /**
   * What a checkpoint needs beside their states, such as running totals. The arrays are copies, and
   * each has an equal part for each economy.
   */
  default List<Rows.Column> totals() {
    return List.of();
  }

  /**
   * Called once, before any turn, with what {@link #totals} gave. That is empty for agents who
   * start out.
   */
  default void restore(Map<String, double[]> totals) {}
}
