package dev.oikos.solving.exact;

import dev.oikos.economy.Prices;
import dev.oikos.economy.Supply;
import dev.oikos.model.EventTime;

/**
 * What households take as given in one period.
 *
 * @param supply the means from which the prices follow
 * @param time says which events are in force
 */
record Terms(Supply supply, Prices prices, EventTime time) {}
