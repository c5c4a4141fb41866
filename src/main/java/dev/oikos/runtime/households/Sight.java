package dev.oikos.runtime.households;

import dev.oikos.economy.LinkLists;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What some households see of their neighbours.
 *
 * @param lists the slots that each of them sees; null if each sees every slot but its own
 * @param indexOf from a household's number to the index of its list, or without lists to its own
 *     slot
 */
public record Sight(SeenValues values, @Nullable LinkLists lists, IntUnaryOperator indexOf) {}
