package dev.oikos.economy.period;

import dev.oikos.economy.Column;
import dev.oikos.economy.Columns;
import dev.oikos.economy.Flows;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How many of some consecutive households are in each state, which balanced draws start from.
 *
 * @param first the number of the first household
 * @param end one more than that of the last
 * @param counts for a single block, one for each of its processes, in their order, and then one of
 *     its ages if it has any
 */
public record Headcount(int first, int end, List<PoolCount> counts) {
  /**
   * Households that draw together.
   *
   * @param process its position among the different processes of the population
   * @param shuffled whether these are the households of small types; see {@link Flows}
   */
  public record Pool(int process, boolean shuffled) {
    int number() {
      return 2 * process + (shuffled ? 1 : 0);
    }
  }

  /** How many of a pool's households have each value. */
  public record PoolCount(Pool pool, int[] states) {}

  /** Running totals of headcounts. */
  public static final class Tally {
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
      PoolCount total = totals.get(pool.number());
      if (total == null) {
        total = new PoolCount(pool, new int[states]);
        totals.put(pool.number(), total);
      }
      return total.states;
    }
  }

  /**
   * Counts a block's households in the first economy. One without the events has the same shocks.
   *
   * @param pools for each of its processes
   */
  public static Headcount of(Model model, BlockSpec block, List<Pool> pools, Columns households) {
    List<PoolCount> counts = new ArrayList<>(pools.size());
    for (IndividualProcess process : model.processes(block.type())) {
      int[] states =
          Flows.count(process.values(), households.get(process.column()), 0, block.members());
      counts.add(new PoolCount(pools.get(counts.size()), states));
    }
    Life life = model.life(block.type());
    if (life != null) {
      int[] ages = new int[life.ages()];
      double[] own = households.get(Column.AGE);
      for (int row = 0; row < block.members(); row++) {
        ages[life.position(own[row])]++;
      }
      counts.add(new PoolCount(pools.get(counts.size()), ages));
    }
    return new Headcount(block.firstHousehold(), block.firstHousehold() + block.members(), counts);
  }

  /** Joins those that follow on from each other, of some headcounts in order. */
  public static List<Headcount> joined(List<Headcount> parts) {
    List<Headcount> joined = new ArrayList<>();
    for (int next = 0; next < parts.size(); ) {
      int first = parts.get(next).first;
      int end = first;
      Tally tally = new Tally();
      for (; next < parts.size() && parts.get(next).first == end; next++) {
        tally.add(parts.get(next));
        end = parts.get(next).end;
      }
      joined.add(new Headcount(first, end, List.copyOf(tally.totals.values())));
    }
    return joined;
  }
}
