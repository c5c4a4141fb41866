package dev.oikos.economy.period;

import dev.oikos.economy.Flows;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.households.BlockMembers;
import java.util.ArrayList;
import java.util.List;

/**
 * One period's balanced draws, and where households stand in them. The market places each node's
 * households as a whole, and the node then places its blocks, so messages do not grow with the
 * population.
 *
 * @param flows one for each different process in the population, and then one of fates for each
 *     life
 * @param ahead for each stretch of households, in order, how many of the same pools come before it
 */
public record Quotas(List<Flows> flows, List<Headcount> ahead) {
  /**
   * The same draws with a place for each of some blocks, whose headcounts the market had joined.
   */
  public Quotas within(List<Headcount> blocks) {
    List<Headcount> placed = new ArrayList<>(blocks.size());
    Headcount.Tally tally = new Headcount.Tally();
    for (Headcount block : blocks) {
      int stretch = find(block.first());
      if (stretch >= 0) {
        tally = new Headcount.Tally();
        tally.add(ahead.get(stretch));
      }
      placed.add(tally.add(block));
    }
    return new Quotas(flows, placed);
  }

  /** The position of the stretch that begins with a household, or −1 if none does. */
  private int find(int household) {
    int low = 0;
    int high = ahead.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ahead.get(middle).first() < household) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ahead.get(low).first() == household ? low : -1;
  }

  /** The pool of each of a block's processes. */
  public List<Headcount.Pool> pools(BlockSpec block) {
    List<Headcount.Pool> pools = new ArrayList<>();
    for (Headcount.PoolCount count : ahead.get(find(block.firstHousehold())).counts()) {
      pools.add(count.pool());
    }
    return pools;
  }

  /** Gives the members of one economy their next values of a process. */
  void draw(BlockMembers households, int economy, IndividualProcess process) {
    Headcount.PoolCount before = before(households, households.processes().indexOf(process));
    flows
        .get(before.pool().process())
        .draw(
            households.state().get(process.column()),
            economy * households.members(),
            households.members(),
            place(households, before));
  }

  /** Draws the members' fates, given the position of each one's age. */
  double[] fates(BlockMembers households, int[] ages) {
    Headcount.PoolCount before = before(households, households.processes().size());
    return flows.get(before.pool().process()).draw(ages, place(households, before));
  }

  private Headcount.PoolCount before(BlockMembers households, int position) {
    return ahead.get(find(households.firstHousehold())).counts().get(position);
  }

  private static Flows.PlaceInLine place(BlockMembers households, Headcount.PoolCount before) {
    return new Flows.PlaceInLine(
        households.firstHousehold(), before.pool().shuffled(), before.states());
  }
}
