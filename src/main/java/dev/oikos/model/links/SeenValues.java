package dev.oikos.model.links;

import dev.oikos.util.numeric.Portable;
import dev.oikos.util.numeric.SmallWholes;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What can be seen of some agents as they entered the period, in each of several economies. Each of
 * those agents has a slot. It is written only between periods.
 */
public final class SeenValues {

  private final IntUnaryOperator agentIn;
  private final int slots;
  private final int economies;
  private final double[][] values;
  private final double[][] totals;
  private final Map<Integer, Bytes> bytes = new HashMap<>();

  private long fillings;

  private record Bytes(long filling, byte[] room, boolean complete) {}

  /**
   * Starts with zeros.
   *
   * @param agentIn from a slot to its agent's number
   */
  public SeenValues(SocialNetwork network, int economies, int slots, IntUnaryOperator agentIn) {

    this.economies = economies;
    this.slots = slots;
    this.agentIn = agentIn;
    values = new double[network.width()][Math.multiplyExact(economies, slots)];
    totals = new double[values.length][economies];
  }

  /** How many numbers an agent's row has. */
  public int width() {
    return values.length;
  }

  /** One number of each agent's row, by economy and then by slot. */
  public double[] get(int variable) {
    return values[variable];
  }

  /**
   * A copy of {@link #get} in bytes, if all its numbers are {@link SmallWholes} in this period.
   * Links that lead all over a large population find an eighth of the size in the processor's
   * cache.
   */
  public synchronized byte @Nullable [] inBytes(int variable) {
    Bytes copy = bytes.get(variable);
    if (copy == null || copy.filling != fillings) {
      double[] all = values[variable];
      byte[] room = copy == null ? new byte[all.length] : copy.room;
      int slot = 0;
      for (; slot < all.length; slot++) {
        int whole = SmallWholes.of(all[slot]);
        if (whole < 0) {
          break;
        }
        room[slot] = (byte) whole;
      }
      copy = new Bytes(fillings, room, slot == all.length);
      bytes.put(variable, copy);
    }
    return copy.complete ? copy.room : null;
  }

  /** Where an economy's slots begin. */
  public int offset(int economy) {
    return economies == 1 ? 0 : economy * slots;
  }

  public int agent(int slot) {
    return agentIn.applyAsInt(slot);
  }

  /** Notes that the slots have a new period's numbers. */
  public synchronized void filled() {
    fillings++;
  }

  /** Adds up each variable, once all slots are filled, for agents who see everyone. */
  public void sumUp() {
    for (int variable = 0; variable < values.length; variable++) {
      for (int economy = 0; economy < economies; economy++) {
        totals[variable][economy] =
            Portable.sum(values[variable], economy * slots, (economy + 1) * slots);
      }
    }
  }

  public double total(int variable, int offset) {
    return totals[variable][offset / slots];
  }

  public int slots() {
    return slots;
  }
}
