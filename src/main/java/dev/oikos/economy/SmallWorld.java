package dev.oikos.economy;

import dev.oikos.util.numeric.Draws;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Households stand on a ring and see the nearest, but some links lead to anyone instead (Watts and
 * Strogatz, 1998). The links follow from the seed, so each node works out those of its own
 * households.
 *
 * @param degree how many each sees, half on each side
 * @param rewiring the chance that a link leads to any other household
 * @param interleaved whether the types are mixed at random along the ring, or stand together.
 *     Either way, each type's members stand in the order of their numbers
 */
public record SmallWorld(int degree, double rewiring, boolean interleaved) implements Links {
  @Override
  public long count(long households) {
    return households * degree;
  }

  @Override
  public IntFunction<int[]> among(TypeRanges types, long seed) {
    int size = types.households();
    long key = Draws.key(seed, Draws.Purpose.LINKS, 0, 0);
    Ring ring =
        interleaved && types.members(0) < size
            ? Ring.mixed(types, Draws.key(seed, Draws.Purpose.LINKS, 1, 0))
            : Ring.IN_ORDER;
    return household -> {
      int[] seen = new int[degree];
      long place = ring.placeOf.applyAsInt(household);
      for (int i = 0; i < degree; i++) {
        long draw = 2 * ((long) household * degree + i);
        int step = Links.Everyone.other(degree / 2, i) - degree / 2;
        seen[i] =
            Draws.uniform(key, draw) < rewiring
                ? Links.Everyone.other(household, Draws.below(key, draw + 1, size - 1))
                : ring.householdAt.applyAsInt(Math.floorMod(place + step, size));
      }
      return seen;
    };
  }

  @Override
  public Links resized(TypeRanges from, TypeRanges to) {
    return new SmallWorld(Math.min(degree, (to.households() - 1) / 2 * 2), rewiring, interleaved);
  }

  /** Where each household stands, and who stands in each place. */
  private record Ring(IntUnaryOperator placeOf, IntUnaryOperator householdAt) {
    static final Ring IN_ORDER = new Ring(household -> household, place -> place);

    /** Deals the places to the types at random, and fills each type's places in order. */
    static Ring mixed(TypeRanges types, long key) {
      int[] next = types.starts().clone();
      int[] places = new int[types.households()];
      int[] households = new int[places.length];
      for (int place = 0; place < places.length; place++) {
        households[place] = next[types.typeOf(Draws.shuffled(key, place, places.length))]++;
        places[households[place]] = place;
      }
      return new Ring(household -> places[household], place -> households[place]);
    }
  }
}
