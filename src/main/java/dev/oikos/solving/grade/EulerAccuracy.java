package dev.oikos.solving.grade;

/**
 * The errors in households' first-order conditions after the burn-in, as {@link
 * dev.oikos.economy.measures.EulerErrors} measures them in single periods.
 *
 * @param capitalWeighted the mean of the signed errors, weighted by capital
 * @param impliedCapitalGap about how far K is above its equilibrium, judged by that signed error
 */
public record EulerAccuracy(
    double meanAbs,
    double maxAbs,
    double capitalWeighted,
    double labourMeanAbs,
    double constrainedShare,
    double impliedCapitalGap) {
  public static final EulerAccuracy NONE =
      new EulerAccuracy(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
