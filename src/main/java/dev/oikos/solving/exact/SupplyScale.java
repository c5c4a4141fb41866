package dev.oikos.solving.exact;

import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Model;
import dev.oikos.economy.Supply;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * The scale on which a search measures how far a supply is from a typical one, in each sum that
 * prices can depend on. Prices answer the shares by which capital and labour change, so for those
 * the scale is logarithmic, and a start far from the long run is searched as well as a near one. It
 * turns linear close to zero, which a trial may pass. The other sums are measured in units of their
 * typical sizes.
 *
 * @param sums in the order of their distances
 */
record SupplyScale(List<MarketSum> sums, Supply typical) {
  private static final Set<MarketSum> LOGARITHMIC =
      Set.of(
          MarketSum.EFFECTIVE_CAPITAL,
          MarketSum.EFFECTIVE_LABOUR,
          MarketSum.CAPITAL,
          MarketSum.TAXED_LABOUR);

  /** The share of its typical size below which a sum's scale is linear. */
  private static final double SMALL = 1e-4;

  SupplyScale(Model model, Supply typical) {
    this(MarketSum.priced(model), typical);
  }

  /** A supply's distances from the typical one. */
  double[] measure(Supply supply) {
    return sums.stream().mapToDouble(sum -> scaled(sum, supply) - scaled(sum, typical)).toArray();
  }

  /** The supply at some distances from the typical one, without any public debt. */
  Supply at(IntToDoubleFunction distance) {
    Supply.Builder supply = Supply.NONE.change();
    for (int i = 0; i < sums.size(); i++) {
      MarketSum sum = sums.get(i);
      double x = scaled(sum, typical) + distance.applyAsDouble(i);
      supply.set(sum, size(sum) * (LOGARITHMIC.contains(sum) ? SMALL * StrictMath.sinh(x) : x));
    }
    return supply.build();
  }

  private double scaled(MarketSum sum, Supply supply) {
    double share = supply.get(sum) / size(sum);
    double x = Math.abs(share) / SMALL;
    return LOGARITHMIC.contains(sum)
        ? Math.copySign(Portable.log(x + Math.sqrt(x * x + 1)), share)
        : share;
  }

  private double size(MarketSum sum) {
    return switch (sum.unit()) {
      case CAPITAL -> Math.max(Math.abs(typical.capital()), 1e-3 * typical.effectiveCapital());
      case LABOUR -> typical.effectiveLabour();
      case TAXED_LABOUR -> typical.get(MarketSum.TAXED_LABOUR);
      case HOUSEHOLDS -> 1;
    };
  }
}
