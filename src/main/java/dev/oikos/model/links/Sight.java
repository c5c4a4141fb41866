package dev.oikos.model.links;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What some agents see of their neighbours.
 *
 * @param lists the slots that each of them sees; null if each sees every slot but its own
 * @param indexOf from an agent's number to the index of its list, or without lists to its own slot
 * @param band the same lists in a form that is quicker to average over, if they have one
 */
public record Sight(
    SeenValues values, @Nullable LinkLists lists, IntUnaryOperator indexOf, @Nullable Band band) {
  public Sight(SeenValues values, @Nullable LinkLists lists, IntUnaryOperator indexOf) {
    this(values, lists, indexOf, null);
  }
}
