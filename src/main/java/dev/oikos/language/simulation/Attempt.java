package dev.oikos.language.simulation;

import java.util.stream.DoubleStream;

/**
 * How far each market is from clearing, at some prices.
 *
 * @param gaps each one's left side less its right
 * @param scales the size of what is traded in each
 * @param jumps about the most by which one agent can move each gap
 */
record Attempt(double[] prices, double[] gaps, double[] scales, double[] jumps) {
  /** Whether the agents could act at these prices. */
  boolean isValid() {
    return DoubleStream.of(gaps).allMatch(Double::isFinite);
  }

  /** A market's gap, as a share of its scale. */
  double share(int market) {
    return gaps[market] == 0 ? 0 : Math.abs(gaps[market]) / scales[market];
  }

  /** A market's gap, in agents' jumps; NaN if the agents could not act. */
  double inJumps(int market) {
    return gaps[market] == 0 ? 0 : Math.abs(gaps[market]) / jumps[market];
  }

  /** Whether a market's gap is within so many agents' jumps. */
  boolean isWithin(int market, double agents) {
    return Math.abs(gaps[market]) <= agents * jumps[market] * (1 + 1e-9);
  }

  /** Its prices, with one of them replaced. */
  double[] with(int market, double price) {
    double[] other = prices.clone();
    other[market] = price;
    return other;
  }
}
