package dev.oikos.economy.simulation;

import dev.oikos.economy.households.Households;
import dev.oikos.economy.observers.Welfare;
import java.util.List;

/**
 * All that changes in a block.
 *
 * @param pending in training, each row's transition that still waits for its next observation
 * @param welfare for each economy, the members' discounted utility so far
 */
public record BlockState(int id, Households households, float[] pending, List<Welfare> welfare) {}
