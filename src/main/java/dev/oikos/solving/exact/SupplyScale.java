package dev.oikos.solving.exact;

import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Supply;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The scale on which a path's search measures how far a supply is from the long run's. Prices
 * answer the shares by which capital and labour change, so for those the scale is logarithmic, and
 * a start far from the long run is searched as well as a near one. It turns linear close to zero,
 * which a trial may pass. The other numbers are measured in units of their typical sizes.
 */
final class SupplyScale {
  /** The places of capital and labour among a supply's numbers, and of the taxes' bases. */
  private static final Set<Integer> LOGARITHMIC = Set.of(0, 1, 2, 5);

  /** The share of its typical size below which a number's scale is linear. */
  private static final double SMALL = 1e-4;

  private final List<MarketSum> sums;
  private final double[] sizes;
  private final double[] atRest;

  SupplyScale(GridEconomy economy, Supply longRun) {
    sums = MarketSum.priced(economy.model());
    sizes = economy.sizes(longRun);
    atRest = new double[sizes.length];
    Arrays.setAll(atRest, i -> scaled(i, longRun.get(sums.get(i))));
  }

  /** How many numbers measure one supply. */
  int numbers() {
    return sizes.length;
  }

  /** Writes a supply's distances from the long run's into an array, from a position on. */
  void measure(Supply supply, double[] into, int from) {
    double[] own = supply.numbers(sums);
    for (int i = 0; i < sizes.length; i++) {
      into[from + i] = scaled(i, own[i]) - atRest[i];
    }
  }

  /** The supply at some distances from the long run's, without any public debt. */
  Supply at(double[] distances) {
    double[] own = new double[sizes.length];
    for (int i = 0; i < own.length; i++) {
      double x = atRest[i] + distances[i];
      own[i] = sizes[i] * (LOGARITHMIC.contains(i) ? SMALL * StrictMath.sinh(x) : x);
    }
    return Supply.of(sums, own);
  }

  private double scaled(int place, double value) {
    if (!LOGARITHMIC.contains(place)) {
      return value / sizes[place];
    }
    double x = Math.abs(value) / sizes[place] / SMALL;
    return Math.copySign(Portable.log(x + Math.sqrt(x * x + 1)), value);
  }
}
