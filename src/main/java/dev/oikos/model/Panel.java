package dev.oikos.model;

import java.util.stream.LongStream;

/**
 * The agents that a run follows through every period. They are evenly spaced among some consecutive
 * agents, so that each type has its share of them.
 *
 * @param size how many to follow. With 0 there is no panel
 * @param first the number of the first agent that it could follow
 * @param agents how many it could follow
 */
public record Panel(int size, int first, int agents) {
  public static final int LARGEST = 100_000;
  public static final String FILE = "panel.csv";

  /** The name of the samples that blocks hand in, whose group is the type. */
  public static final String TALLY = "panel";

  /** The numbers of a block's agents that it follows, in rising order. */
  public int[] within(BlockSpec block) {
    long count = Math.min(size, agents);
    long from = Math.max(0, (block.first() - first) * count / agents - 1);
    long to = Math.min(count, (block.end() - first) * count / agents + 1);
    return LongStream.range(from, to)
        .mapToInt(place -> first + (int) ((2 * place + 1) * agents / (2 * count)))
        .filter(agent -> agent >= block.first() && agent < block.end())
        .toArray();
  }
}
