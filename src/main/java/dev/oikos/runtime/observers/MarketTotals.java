package dev.oikos.runtime.observers;

import dev.oikos.economy.Supply;
import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.period.AggregateState;
import dev.oikos.runtime.period.Move;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.ExactSums;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The sums from which the market sets prices: for each economy, some households' consumption in a
 * period and their supply for the next.
 */
public record MarketTotals(ExactSums sums) {
  private enum Total {
    EFFECTIVE_CAPITAL,
    EFFECTIVE_LABOUR,
    CAPITAL,
    IDLE,
    UNEMPLOYED,
    TAXED_LABOUR,
    TAXED_IDLE,
    CONSUMPTION;

    private static final int COUNT = values().length;

    int of(int economy) {
      return economy * COUNT + ordinal();
    }
  }

  /**
   * One block's part of the sums.
   *
   * @param weight how many households each of the block's members stands for
   */
  static MarketTotals of(List<Supply> supplies, double[] consumption, double weight) {
    double[] terms = new double[supplies.size() * Total.COUNT];
    for (int economy = 0; economy < supplies.size(); economy++) {
      Supply supply = supplies.get(economy);
      terms[Total.EFFECTIVE_CAPITAL.of(economy)] = supply.effectiveCapital();
      terms[Total.EFFECTIVE_LABOUR.of(economy)] = supply.effectiveLabour();
      terms[Total.CAPITAL.of(economy)] = supply.capital();
      terms[Total.IDLE.of(economy)] = supply.idle();
      terms[Total.UNEMPLOYED.of(economy)] = supply.unemployed();
      terms[Total.TAXED_LABOUR.of(economy)] = supply.taxedLabour();
      terms[Total.TAXED_IDLE.of(economy)] = supply.taxedIdle();
      terms[Total.CONSUMPTION.of(economy)] = consumption[economy];
    }
    return new MarketTotals(ExactSums.of(terms, weight));
  }

  /**
   * How one economy stands at the start of a period.
   *
   * @param mass the sum of all its households' weights
   */
  public AggregateState means(int economy, Move move, double mass, long period) {
    ToDoubleFunction<Total> mean =
        total -> {
          double value = sums.get(total.of(economy)) / mass;
          if (!Double.isFinite(value)) {
            throw notFinite(value, TextFormat.keyword(total).replace('-', ' '), period);
          }
          return value;
        };
    Supply supply =
        new Supply(
            mean.applyAsDouble(Total.EFFECTIVE_CAPITAL),
            mean.applyAsDouble(Total.EFFECTIVE_LABOUR),
            mean.applyAsDouble(Total.CAPITAL),
            mean.applyAsDouble(Total.IDLE),
            mean.applyAsDouble(Total.UNEMPLOYED),
            mean.applyAsDouble(Total.TAXED_LABOUR),
            mean.applyAsDouble(Total.TAXED_IDLE));
    return new AggregateState(
        move.nextTechnology(), supply, mean.applyAsDouble(Total.CONSUMPTION), move.government());
  }

  /** The error that ends a run whose numbers have overflowed. */
  public static RunFailedException notFinite(double value, String name, long period) {
    return new RunFailedException(
        "In period " + period + ", " + name + " is " + value + ". Use a less extreme calibration.");
  }
}
