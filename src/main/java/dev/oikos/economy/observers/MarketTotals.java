package dev.oikos.economy.observers;

import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Supply;
import dev.oikos.economy.period.AggregateState;
import dev.oikos.economy.period.Move;
import dev.oikos.error.RunFailedException;
import dev.oikos.util.numeric.ExactSums;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sums from which the market sets prices: for each economy, some households' consumption in a
 * period and their supply for the next.
 */
public record MarketTotals(ExactSums sums) {
  /** The name of each of a supply's {@link Supply#numbers}, and then of consumption. */
  private static final List<String> NAMES =
      Stream.concat(
              MarketSum.NAMES.stream().map(name -> name.replace('_', ' ')),
              Stream.of("consumption"))
          .toList();

  private static final int COUNT = NAMES.size();

  /**
   * One block's part of the sums.
   *
   * @param weight how many households each of the block's members stands for
   */
  static MarketTotals of(List<Supply> supplies, double[] consumption, double weight) {
    double[] terms = new double[supplies.size() * COUNT];
    for (int economy = 0; economy < supplies.size(); economy++) {
      System.arraycopy(supplies.get(economy).numbers(), 0, terms, economy * COUNT, COUNT - 1);
      terms[(economy + 1) * COUNT - 1] = consumption[economy];
    }
    return new MarketTotals(ExactSums.of(terms, weight));
  }

  /**
   * How one economy stands at the start of a period.
   *
   * @param mass the sum of all its households' weights
   */
  public AggregateState means(int economy, Move move, double mass, long period) {
    double[] means = new double[COUNT];
    for (int i = 0; i < COUNT; i++) {
      means[i] = sums.get(economy * COUNT + i) / mass;
      if (!Double.isFinite(means[i])) {
        throw notFinite(means[i], NAMES.get(i), period);
      }
    }
    return new AggregateState(
        move.nextTechnology(),
        Supply.of(Arrays.copyOf(means, COUNT - 1)).withPublicDebt(move.government().debt()),
        means[COUNT - 1],
        move.government());
  }

  /** The error that ends a run whose numbers have overflowed. */
  public static RunFailedException notFinite(double value, String name, long period) {
    return new RunFailedException(
        "In period " + period + ", " + name + " is " + value + ". Use a less extreme calibration.");
  }
}
