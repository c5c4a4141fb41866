package dev.oikos.runtime.simulation;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Shock;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.Collections;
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
   * The market's side of balanced draws. From the headcounts it draws the {@link Flows} of each
   * shock, over all the types that have it. It then tells agents where they stand in them.
   *
   * @param period that into which agents move. In period 0 they start out
   * @param headcounts those of the whole population, in order
   */
  static Quotas draw(Plan plan, long period, Values settled, List<Headcount> headcounts) {
    Headcount.Totals totals = new Headcount.Totals();
    List<Headcount> ahead = new ArrayList<>(headcounts.size());
    headcounts.forEach(stretch -> ahead.add(totals.add(stretch)));
    long stream = plan.schedule().stream(0, period);
    List<Flows> flows = new ArrayList<>();
    for (Shock shock : plan.schema().shocks()) {
      int position = flows.size();
      TransitionMatrix transition =
          period == 0
              ? new TransitionMatrix(shock.values(), new double[][] {shock.first().apply(settled)})
              : shock.next().apply(settled);
      int lines = transition.chances().length;
      int[] shuffled = totals.of(new Headcount.Pool(position, true), lines);
      int[] others = totals.of(new Headcount.Pool(position, false), lines);
      long rounding = key(stream ^ plan.schedule().deal(), shock, position);
      Flows rounded = Flows.of(transition, shuffled, others, rounding);
      flows.add(
          new Flows(rounded.values(), rounded.lines(), shuffled, key(stream, shock, position)));
    }
    return new Quotas(flows, ahead);
  }

  private static long key(long stream, Shock shock, int position) {
    return Draws.bits(Draws.bits(stream, shock.salt()), position);
  }

  /** Gives these draws a place for each of some blocks, whose headcounts the market had joined. */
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

  /** The position of the stretch that begins with an agent, or less than 0 if none does. */
  private int find(int agent) {
    return Collections.binarySearch(
        ahead, new Headcount(agent, agent, List.of()), Headcount.IN_ORDER);
  }

  /** For one shock of a block's kind, how many of the same pool stand before the block. */
  Headcount.PoolCount before(BlockSpec block, int shock) {
    return ahead.get(find(block.first())).counts().get(shock);
  }
}
