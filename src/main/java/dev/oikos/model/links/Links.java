package dev.oikos.model.links;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Who sees whom. Links are directed, and never change. */
public sealed interface Links permits SmallWorld, ListedLinks, Links.Everyone {
  /** How many there are in a population of this size. */
  long count(long agents);

  /** A function from an agent's number to the numbers of those that it sees. */
  IntFunction<int[]> among(TypeRanges types, long seed);

  /** Links of the same kind, for the same types with other numbers of members. */
  Links resized(TypeRanges from, TypeRanges to);

  /** Each agent sees all the others. */
  record Everyone() implements Links {
    @Override
    public long count(long agents) {
      return agents * (agents - 1);
    }

    @Override
    public IntFunction<int[]> among(TypeRanges types, long seed) {
      return agent -> {
        int[] others = new int[types.agents() - 1];
        Arrays.setAll(others, i -> other(agent, i));
        return others;
      };
    }

    /** The agent that has a given place among all but one. */
    public static int other(int agent, int place) {
      return place < agent ? place : place + 1;
    }

    @Override
    public Links resized(TypeRanges from, TypeRanges to) {
      return this;
    }
  }
}
