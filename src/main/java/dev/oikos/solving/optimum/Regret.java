package dev.oikos.solving.optimum;

/**
 * How far a type's behaviour is from the best response.
 *
 * @param policyGap the mean of |ĉ / optimal ĉ − 1| over the states that the behaviour leads to
 * @param welfareLoss the share of their consumption that households who respond best could give up,
 *     in every period, and still be as well off
 */
public record Regret(double policyGap, double welfareLoss) {
  public static final Regret UNKNOWN = new Regret(Double.NaN, Double.NaN);
}
