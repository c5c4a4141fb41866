package dev.oikos.runtime.simulation;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Schema;
import dev.oikos.model.Shock;
import dev.oikos.model.Variables;
import dev.oikos.util.numeric.Strata;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * How many of some consecutive agents are in each state, which balanced draws start from.
 *
 * @param first the number of the first agent
 * @param end one more than that of the last
 * @param counts for a single block, one for each shock of its kind, in their order
 */
public record Headcount(int first, int end, List<PoolCount> counts) {
  static final Comparator<Headcount> IN_ORDER = Comparator.comparingInt(Headcount::first);

  /**
   * Agents that draw together.
   *
   * @param shock its position among the model's
   * @param shuffled whether these are the agents of small types, which are only balanced together;
   *     see {@link Flows}
   */
  public record Pool(int shock, boolean shuffled) {
    int number() {
      return 2 * shock + (shuffled ? 1 : 0);
    }
  }

  /** How many of a pool's agents have each value. */
  public record PoolCount(Pool pool, int[] states) {}

  /** Running totals of headcounts. */
  public static final class Totals {
    private final Map<Integer, PoolCount> totals = new LinkedHashMap<>();

    /** Adds a headcount, and returns how many of the same pools had been counted before it. */
    public Headcount add(Headcount next) {
      List<PoolCount> before = new ArrayList<>(next.counts.size());
      for (PoolCount count : next.counts) {
        int[] total = of(count.pool, count.states.length);
        before.add(new PoolCount(count.pool, total.clone()));
        for (int state = 0; state < total.length; state++) {
          total[state] += count.states[state];
        }
      }
      return new Headcount(next.first, next.end, before);
    }

    /** A pool's totals, in an array that later additions change. */
    public int[] of(Pool pool, int states) {
      return totals.computeIfAbsent(pool.number(), number -> new PoolCount(pool, new int[states]))
          .states;
    }
  }

  /** Counts a block's agents in the first economy. One without the events has the same shocks. */
  static Headcount of(Schema schema, BlockSpec block, Variables agents) {
    return by(
        schema, block, shock -> Flows.count(shock, agents.get(shock.state()), block.members()));
  }

  /** Counts a block's agents who start out. Each shock has a single line for them. */
  static Headcount starting(Schema schema, BlockSpec block) {
    Set<String> given = schema.kind(block.type()).given();
    return by(
        schema, block, shock -> new int[] {given.contains(shock.state()) ? 0 : block.members()});
  }

  private static Headcount by(Schema schema, BlockSpec block, Function<Shock, int[]> states) {
    Schema.AgentType type = schema.types().get(block.type());
    List<PoolCount> counts = new ArrayList<>();
    for (Shock shock : type.kind().shocks()) {
      Pool pool =
          new Pool(schema.shocks().indexOf(shock), type.members() < Strata.LEAST_TO_BALANCE);
      counts.add(new PoolCount(pool, states.apply(shock)));
    }
    return new Headcount(block.first(), block.end(), counts);
  }

  /** Joins those that follow on from each other, of some headcounts in order. */
  public static List<Headcount> joined(List<Headcount> parts) {
    List<Headcount> joined = new ArrayList<>();
    for (int next = 0; next < parts.size(); ) {
      int first = parts.get(next).first;
      int end = first;
      Totals tally = new Totals();
      for (; next < parts.size() && parts.get(next).first == end; next++) {
        tally.add(parts.get(next));
        end = parts.get(next).end;
      }
      joined.add(new Headcount(first, end, List.copyOf(tally.totals.values())));
    }
    return joined;
  }
}
