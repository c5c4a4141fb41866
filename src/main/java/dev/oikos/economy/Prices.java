package dev.oikos.economy;

/**
 * One period's aggregates, and the prices paid to a household of unit productivity.
 *
 * @param technology A
 * @param capital K
 * @param labour L
 * @param netWage the wage after the tax that pays for benefits
 * @param benefit what the unemployed receive
 */
public record Prices(
    double technology,
    double capital,
    double labour,
    double output,
    double rentalRate,
    double wage,
    double netWage,
    double benefit) {}
