package dev.oikos.economy.period;

import dev.oikos.behaviour.Rates;

/**
 * The rates that a government has set for a period, the numbers that it remembers, and the debt
 * that it carries into the period. Do not change the array.
 */
public record GovernmentState(Rates rates, double[] memory, double debt) {}
