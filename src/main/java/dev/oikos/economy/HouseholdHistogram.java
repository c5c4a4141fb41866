package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * A continuum of households who differ only in their capital and hours.
 *
 * @param shares of the population, at each of the histogram's points
 */
public record HouseholdHistogram(double[] shares, double[] capital, double[] hours) {
  /** The sums that they bring to the market, if they are otherwise like one row of others. */
  public Supply supply(HouseholdArrays like, int row, Rates rates) {
    double p = rates.progressivity();
    double kappa = like.capitalProductivity[row];
    double lambda = like.productivity(row);
    Supply sum = Supply.NONE;
    // A sum that is linear needs only the households' means, and not each point.
    int together =
        like.economy().labourIsChosen() && p > 0 && !like.retired(row) ? 1 : shares.length;
    for (int from = 0; from < shares.length; from += together) {
      double share = 0, held = 0, worked = 0;
      for (int j = from; j < from + together; j++) {
        share += shares[j];
        held += shares[j] * capital[j];
        worked += shares[j] * hours[j];
      }
      if (share > 0) {
        double mean = held / share;
        double idle = worked == 0 ? 1 : 0;
        Supply each =
            like.retired(row)
                ? Supply.ofRetiree(kappa * mean, lambda, mean, p)
                : Supply.even(kappa * mean, lambda * worked / share, mean, idle * lambda, idle, p);
        sum = sum.plus(share, each);
      }
    }
    return sum.withBases(like.economy().government().levies(), base -> sum(base, rates));
  }

  private double sum(TaxBase.Holding base, Rates rates) {
    double sum = 0;
    for (int j = 0; j < shares.length; j++) {
      sum += shares[j] * base.of(rates, capital[j]);
    }
    return sum;
  }
}
