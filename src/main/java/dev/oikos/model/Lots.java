package dev.oikos.model;

/**
 * The draws of one block's agents in one economy, as they move into a period. Whether those are
 * balanced or independent is the runtime's affair. A shock goes by its position in its {@link
 * Kind}, and the column is that of its state, for all economies.
 */
public interface Lots {
  /** Replaces each agent's value by its next one, or by its first in period 0. */
  void draw(int shock, double[] column);

  /** Gives each agent a first value, as when an episode of training begins. */
  void drawAfresh(int shock, double[] column);

  /**
   * Each agent's outcome, where that is something other than the state's next value, as a death is.
   */
  double[] outcomes(int shock, double[] column);
}
