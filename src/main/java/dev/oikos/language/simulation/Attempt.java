package dev.oikos.language.simulation;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How far each market is from clearing, at some prices.
 *
 * @param gaps each one's left side less its right
 * @param scales the size of what is traded in each
 * @param jumps about the most by which one agent can move each gap
 * @param grains the same, through the measures that are known to jump with prices
 */
record Attempt(double[] prices, double[] gaps, double[] scales, double[] jumps, double[] grains) {
  /** In a market where one agent has a greater share than this, a jump is no small gap. */
  private static final double COARSE = 1e-2;

  /** Whether the agents could act at these prices. */
  boolean isValid() {
    return DoubleStream.of(gaps).allMatch(Double::isFinite);
  }

  /** A market's gap, as a share of its scale. */
  double share(int market) {
    return gaps[market] == 0 ? 0 : Math.abs(gaps[market]) / scales[market];
  }

  /** How far all markets are from clearing; infinite if the agents could not act. */
  double sumOfShares() {
    return isValid()
        ? IntStream.range(0, gaps.length).mapToDouble(this::share).sum()
        : Double.POSITIVE_INFINITY;
  }

  /** A market's gap, in agents' jumps; NaN if the agents could not act. */
  double inJumps(int market) {
    return gaps[market] == 0 ? 0 : Math.abs(gaps[market]) / grains[market];
  }

  /** Whether a market's gap is within so many agents' jumps. */
  boolean isWithin(int market, double agents) {
    return Math.abs(gaps[market]) <= agents * jumps[market] * (1 + 1e-9);
  }

  /**
   * Whether a gap is too small to go after: it is within so many jumps of agents who are all small.
   * A large agent's whole term says little of its jump, so its market is searched to the end.
   */
  boolean isAmongJumps(int market, double agents) {
    return share(market) <= PriceSearch.SMALL
        || (grains[market] <= COARSE * scales[market] && inJumps(market) <= agents * (1 + 1e-9));
  }

  /** Whether a market is as near to clearing as it can be, given whether any agents jump. */
  boolean clears(int market, boolean agentsJump) {
    return share(market) <= PriceSearch.NEGLIGIBLE || (agentsJump && isAmongJumps(market, 0.5));
  }

  /** Its prices, with one of them replaced. */
  double[] with(int market, double price) {
    double[] other = prices.clone();
    other[market] = price;
    return other;
  }
}
