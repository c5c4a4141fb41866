package dev.oikos.economy.simulation;

import dev.oikos.economy.Prices;
import dev.oikos.economy.Supply;

/**
 * One economy in one period.
 *
 * @param saving the mean of k′, before anyone leaves or dies
 */
public record PeriodMeans(Prices prices, Supply supply, double consumption, double saving) {}
