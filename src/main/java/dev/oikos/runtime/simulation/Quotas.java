package dev.oikos.runtime.simulation;

import dev.oikos.model.BlockSpec;
import java.util.ArrayList;
import java.util.List;

/**
 * One period's balanced draws, and where agents stand in them. The market places each node's agents
 * as a whole, and the node then places its blocks, so messages do not grow with the population.
 *
 * @param flows one for each of the model's shocks
 * @param ahead for each stretch of agents, in order, how many of the same pools come before it
 */
public record Quotas(List<Flows> flows, List<Headcount> ahead) {
  /**
   * The same draws with a place for each of some blocks, whose headcounts the market had joined.
   */
  public Quotas within(List<Headcount> blocks) {
    List<Headcount> placed = new ArrayList<>(blocks.size());
    Headcount.Totals tally = new Headcount.Totals();
    for (Headcount block : blocks) {
      int stretch = find(block.first());
      if (stretch >= 0) {
        tally = new Headcount.Totals();
        tally.add(ahead.get(stretch));
      }
      placed.add(tally.add(block));
    }
    return new Quotas(flows, placed);
  }

  /** The position of the stretch that begins with an agent, or −1 if none does. */
  private int find(int agent) {
    int low = 0;
    int high = ahead.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ahead.get(middle).first() < agent) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ahead.get(low).first() == agent ? low : -1;
  }

  /** For each shock of a block's kind, how many of the same pool stand before the block. */
  List<Headcount.PoolCount> before(BlockSpec block) {
    return ahead.get(find(block.first())).counts();
  }
}
