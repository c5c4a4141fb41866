package dev.oikos.solving.exact;

/**
 * A group as it enters a period, after its own shocks are drawn: a histogram over the grid of
 * capital for each of the group's {@link GroupGrid cells}. Do not change the arrays.
 *
 * @param mass the share of the group in each cell and at each point
 * @param hours what those households work in this period
 */
record Entrants(double[][] mass, double[][] hours) {}
