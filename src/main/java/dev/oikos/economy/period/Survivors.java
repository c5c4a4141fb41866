package dev.oikos.economy.period;

import dev.oikos.economy.Life;
import dev.oikos.economy.households.BlockMembers;

/**
 * A block's households as they would start the next period if nobody died or left, and what in fact
 * becomes of each. An outside learner needs both to value the last step of a life.
 *
 * @param fates each one's position among the {@link Life.Fate}s
 */
public record Survivors(BlockMembers households, double[] fates) {}
