package dev.oikos.solving.optimum;

import java.util.Map;
import java.util.TreeMap;

/**
 * The figures of a long run that the grade makes a promise about, as a run has them or as they
 * should be.
 *
 * @param capital K
 * @param gini that of capital
 * @param typeCapital the mean capital of some types, by their positions
 */
public record LongRunMeans(
    double capital, double gini, double mpc, Map<Integer, Double> typeCapital) {
  public static final LongRunMeans UNKNOWN =
      new LongRunMeans(Double.NaN, Double.NaN, Double.NaN, Map.of());

  /** These means, each with the same one of another set added. */
  public LongRunMeans plus(LongRunMeans other) {
    Map<Integer, Double> sums = new TreeMap<>(typeCapital);
    sums.replaceAll((type, own) -> own + other.typeCapital.getOrDefault(type, Double.NaN));
    return new LongRunMeans(capital + other.capital, gini + other.gini, mpc + other.mpc, sums);
  }

  /** These means, with all capital multiplied by a factor. */
  LongRunMeans times(double factor) {
    Map<Integer, Double> scaled = new TreeMap<>(typeCapital);
    scaled.replaceAll((type, own) -> factor * own);
    return new LongRunMeans(factor * capital, gini, mpc, scaled);
  }

  /**
   * A type's relative gap from the right means. One that holds next to nothing is measured against
   * a hundredth of K.
   */
  double typeGap(int type, LongRunMeans right) {
    double optimal = right.typeCapital.getOrDefault(type, Double.NaN);
    return (typeCapital.getOrDefault(type, Double.NaN) - optimal)
        / Math.max(Math.abs(optimal), right.capital / 100);
  }
}
