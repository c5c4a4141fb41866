package dev.oikos.behaviour;

/**
 * One agent of a user's model, as a {@link Chooser} sees it. It is valid only during that call.
 * Only Oikos implements this interface, and may add to it.
 */
public interface Agent {
  /**
   * A parameter, one of its own variables or one of the market's, by its name in the model. What
   * depends on this period's choices cannot be read.
   */
  double get(String name);

  /** Makes one of its choices. */
  void set(String choice, double value);

  long period();
}
