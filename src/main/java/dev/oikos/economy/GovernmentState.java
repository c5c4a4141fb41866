package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * The rates that a government has set for a period, and the numbers that it remembers. Do not
 * change the array.
 */
public record GovernmentState(Rates rates, double[] memory) {}
