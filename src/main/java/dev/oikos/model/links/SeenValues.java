package dev.oikos.model.links;

import dev.oikos.util.numeric.Portable;
import java.util.function.IntUnaryOperator;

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

  /** Where an economy's slots begin. */
  public int offset(int economy) {
    return economies == 1 ? 0 : economy * slots;
  }

  public int agent(int slot) {
    return agentIn.applyAsInt(slot);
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
