package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * One period's aggregates, and the prices paid to a household of unit productivity.
 *
 * @param technology A
 * @param capital K
 * @param labour L
 * @param netWage the wage after the tax that pays for benefits
 * @param benefit what the unemployed receive
 * @param profit each household's part of the firm's
 */
public record Prices(
    double technology,
    double capital,
    double labour,
    double output,
    double rentalRate,
    double wage,
    double netWage,
    double benefit,
    double profit,
    Accounts accounts) {
  public Rates rates() {
    return accounts.rates();
  }

  /** What every household gets alike. */
  public double lumpSum() {
    return accounts.transfer() + profit;
  }
}
