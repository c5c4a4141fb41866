package dev.oikos.simulation;

import dev.oikos.economy.Supply;
import dev.oikos.io.TextFormat;
import dev.oikos.numeric.Sums;
import java.util.function.ToDoubleFunction;

/** For each economy, some households' consumption in a period and their supply for the next. */
public record Totals(Sums sums) {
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

  /** Collects one block's terms. */
  static final class Builder {
    private final double[] terms;

    Builder(int economies) {
      terms = new double[economies * Total.COUNT];
    }

    void set(int economy, Supply supply, double consumption) {
      terms[Total.EFFECTIVE_CAPITAL.of(economy)] = supply.effectiveCapital();
      terms[Total.EFFECTIVE_LABOUR.of(economy)] = supply.effectiveLabour();
      terms[Total.CAPITAL.of(economy)] = supply.capital();
      terms[Total.IDLE.of(economy)] = supply.idle();
      terms[Total.UNEMPLOYED.of(economy)] = supply.unemployed();
      terms[Total.TAXED_LABOUR.of(economy)] = supply.taxedLabour();
      terms[Total.TAXED_IDLE.of(economy)] = supply.taxedIdle();
      terms[Total.CONSUMPTION.of(economy)] = consumption;
    }

    Totals build(double weight) {
      return new Totals(Sums.of(terms, weight));
    }
  }

  /**
   * How one economy stands at the start of a period.
   *
   * @param mass the sum of all its households' weights
   */
  MarketClearing.Standing means(int economy, Conditions.Passage passage, double mass, long period) {
    ToDoubleFunction<Total> mean =
        total -> {
          double value = sums.get(total.of(economy)) / mass;
          if (!Double.isFinite(value)) {
            throw MarketClearing.notFinite(
                value, TextFormat.keyword(total).replace('-', ' '), period);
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
    return new MarketClearing.Standing(
        passage.move().nextTechnology(),
        supply,
        mean.applyAsDouble(Total.CONSUMPTION),
        passage.stance());
  }
}
