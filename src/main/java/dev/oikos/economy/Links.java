package dev.oikos.economy;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Who sees whom. Links are directed, and never change. */
public sealed interface Links permits SmallWorld, ListedLinks, Links.Everyone {
  /** How many there are in a population of this size. */
  long count(long households);

  /** A function from a household's number to the numbers of those that it sees. */
  IntFunction<int[]> among(TypeRanges types, long seed);

  /** Links of the same kind, for the same types with other numbers of members. */
  Links resized(TypeRanges from, TypeRanges to);

  /** Each household sees all the others. */
  record Everyone() implements Links {
    @Override
    public long count(long households) {
      return households * (households - 1);
    }

    @Override
    public IntFunction<int[]> among(TypeRanges types, long seed) {
      return household -> {
        int[] others = new int[types.households() - 1];
        Arrays.setAll(others, i -> other(household, i));
        return others;
      };
    }

    /** The household that has a given place among all but one. */
    public static int other(int household, int place) {
      return place < household ? place : place + 1;
    }

    @Override
    public Links resized(TypeRanges from, TypeRanges to) {
      return this;
    }
  }
}
