package dev.oikos.behaviour;

/**
 * The households that one household sees, as they were in the last period. They are numbered from 0
 * to {@link #count} − 1, in the same order in every period. A mean over no neighbours is 0.
 *
 * <p>A behaviour may ask only for what its {@link Behaviour#sees} names. The object is reused for
 * the next household, so do not keep it. Only Oikos implements this interface, and may add to it.
 */
public interface Neighbours {
  /** How many it sees. In period 0 it sees nobody. */
  int count();

  /** What a neighbour consumed. */
  double consumption(int neighbour);

  /** A neighbour's {@link Household#income}. */
  double income(int neighbour);

  /** A neighbour's capital at the start of the last period. */
  double capital(int neighbour);

  /** A neighbour's labour: 0 if it was unemployed. */
  double labour(int neighbour);

  /** The name of a neighbour's type. */
  String type(int neighbour);

  /**
   * A number that a neighbour remembered at the end of the last period: 0 if its behaviour has no
   * such slot.
   */
  double memory(int neighbour, int slot);

  double meanConsumption();

  double meanIncome();

  double meanCapital();

  double meanLabour();

  double meanMemory(int slot);
}
