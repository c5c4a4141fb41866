package dev.oikos.model.links;

import dev.oikos.util.numeric.Draws;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Agents stand on a ring and see the nearest, but some links lead to anyone instead (Watts and
 * Strogatz, 1998). The links follow from the seed, so each node works out those of its own agents.
 *
 * @param degree how many each sees, half on each side
 * @param rewiring the chance that a link leads to any other agent
 * @param interleaved whether the types are mixed at random along the ring, or stand together.
 *     Either way, each type's members stand in the order of their numbers
 */
public record SmallWorld(int degree, double rewiring, boolean interleaved) implements Links {
  @Override
  public long count(long agents) {
    return agents * degree;
  }

  @Override
  public IntFunction<int[]> among(TypeRanges types, long seed) {
    int size = types.agents();
    long key = Draws.key(seed, Draws.Purpose.LINKS, 0, 0);
    Ring ring =
        interleaved && types.members(0) < size
            ? Ring.mixed(types, Draws.key(seed, Draws.Purpose.LINKS, 1, 0))
            : Ring.IN_ORDER;
    return agent -> {
      int[] seen = new int[degree];
      long place = ring.placeOf.applyAsInt(agent);
      for (int i = 0; i < degree; i++) {
        long draw = 2 * ((long) agent * degree + i);
        int step = Links.Everyone.other(degree / 2, i) - degree / 2;
        seen[i] =
            Draws.uniform(key, draw) < rewiring
                ? Links.Everyone.other(agent, Draws.below(key, draw + 1, size - 1))
                : ring.agentAt.applyAsInt(Math.floorMod(place + step, size));
      }
      return seen;
    };
  }

  @Override
  public Links resized(TypeRanges from, TypeRanges to) {
    return new SmallWorld(Math.min(degree, (to.agents() - 1) / 2 * 2), rewiring, interleaved);
  }

  /** Where each agent stands, and who stands in each place. */
  private record Ring(IntUnaryOperator placeOf, IntUnaryOperator agentAt) {
    static final Ring IN_ORDER = new Ring(agent -> agent, place -> place);

    /** Deals the places to the types at random, and fills each type's places in order. */
    static Ring mixed(TypeRanges types, long key) {
      int[] next = types.starts().clone();
      int[] places = new int[types.agents()];
      int[] agents = new int[places.length];
      for (int place = 0; place < places.length; place++) {
        agents[place] = next[types.typeOf(Draws.shuffled(key, place, places.length))]++;
        places[agents[place]] = place;
      }
      return new Ring(agent -> places[agent], place -> agents[place]);
    }
  }
}
