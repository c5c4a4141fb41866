package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import java.util.function.ToDoubleFunction;

/** What a tax falls on. */
public sealed interface TaxBase {
  /** What a tax on this base raises at a rate, per household. */
  double revenue(double rate, Means means);

  /**
   * One period's incomes, as means over all households.
   *
   * @param wages labour income y before tax
   * @param taxedPay y^(1−p)
   * @param returns capital income after depreciation
   */
  record Means(double wages, double taxedPay, double returns, Supply supply) {}

  /** Labour income y, of which the tax leaves {@link Budget#afterTax (1 − τ) y^(1−p)}. */
  record Pay() implements TaxBase {
    @Override
    public double revenue(double rate, Means means) {
      return means.wages - (1 - rate) * means.taxedPay;
    }

    /** The rate that leaves households so much of their pay; 1 if they have none. */
    static double rateLeaving(double pay, Means means) {
      return means.taxedPay > 0 ? 1 - pay / means.taxedPay : 1;
    }
  }

  /**
   * The return after depreciation, (r − δ) k, which the tax lowers to the {@link
   * Budget#grossReturn}.
   */
  record Returns() implements TaxBase {
    @Override
    public double revenue(double rate, Means means) {
      return rate * means.returns;
    }
  }

  /**
   * Any function of the capital k that a household holds as the period starts. The {@link Budget}
   * charges a tax on it and takes its slope off the marginal return, and households add it up for
   * the market as a {@link MarketSum} of its own.
   */
  non-sealed interface Holding extends TaxBase {
    double of(Rates rates, double capital);

    /** By how much it grows with one more unit of capital. */
    double slope(Rates rates, double capital);

    @Override
    default double revenue(double rate, Means means) {
      return rate * means.supply.get(MarketSum.of(this));
    }
  }

  /** The part of k above an exemption, without κ or interest. */
  record CapitalAbove(ToDoubleFunction<Rates> exemption) implements Holding {
    @Override
    public double of(Rates rates, double capital) {
      return Math.max(0, capital - exemption.applyAsDouble(rates));
    }

    @Override
    public double slope(Rates rates, double capital) {
      return capital > exemption.applyAsDouble(rates) ? 1 : 0;
    }
  }
}
