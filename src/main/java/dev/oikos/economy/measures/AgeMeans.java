package dev.oikos.economy.measures;

/**
 * The households of one age in one period.
 *
 * @param share of all households
 * @param labourIncome pay, benefit or pension, after tax
 */
public record AgeMeans(
    int age,
    double share,
    double capital,
    double labour,
    double wealth,
    double labourIncome,
    double consumption,
    double giniCapital,
    double varianceOfLogConsumption) {}
