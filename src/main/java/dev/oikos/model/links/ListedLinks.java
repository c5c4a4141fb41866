package dev.oikos.model.links;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * Links that the user has listed.
 *
 * @param lists for each agent, the numbers of those that it sees, in rising order
 */
public record ListedLinks(LinkLists lists) implements Links {
  @Override
  public long count(long agents) {
    return lists.targets().length;
  }

  @Override
  public IntFunction<int[]> among(TypeRanges types, long seed) {
    return lists::get;
  }

  /**
   * Each member of the new population stands for a run of consecutive members of its type. It takes
   * the links of the middle one, and they lead to those who stand for their targets. So agents keep
   * the number and the types of their neighbours, as far as there is room.
   */
  @Override
  public Links resized(TypeRanges from, TypeRanges to) {
    if (Arrays.equals(from.starts(), to.starts())) {
      return this;
    }
    return new ListedLinks(LinkLists.of(to.agents(), agent -> resized(agent, from, to)));
  }

  private int[] resized(int agent, TypeRanges from, TypeRanges to) {
    BitSet taken = new BitSet();
    taken.set(agent);
    for (int target : lists.get(counterpart(agent, to, from))) {
      int type = from.typeOf(target);
      int free = taken.nextClearBit(counterpart(target, from, to));
      if (free >= to.starts()[type + 1]) {
        free = taken.nextClearBit(to.starts()[type]);
      }
      if (free < to.starts()[type + 1]) {
        taken.set(free);
      }
    }
    taken.clear(agent);
    return taken.stream().toArray();
  }

  /** The agent that is as far through its type in one population as another is in the other. */
  private static int counterpart(int agent, TypeRanges own, TypeRanges other) {
    int type = own.typeOf(agent);
    long middle = 2L * (agent - own.starts()[type]) + 1;
    return other.starts()[type] + (int) (middle * other.members(type) / (2L * own.members(type)));
  }
}
