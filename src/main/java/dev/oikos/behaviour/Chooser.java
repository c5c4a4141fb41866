package dev.oikos.behaviour;

/**
 * Makes the choices of some agents in a model that a user has written. A scenario selects it as
 * {@code agents.KIND.behaviour.kind}, or as a type's {@code behaviour.kind}.
 *
 * <p>One instance serves many agents, on one thread, and several instances run at once. Where a
 * market searches for its prices, an agent is asked again at each trial price. So keep only
 * parameters in fields. Whatever an agent must remember or draw is a state or a shock of the model.
 * For the same bytes on every machine, use {@code StrictMath} for {@code exp}, {@code log} and
 * {@code pow}.
 */
public interface Chooser extends Plugin {
  /**
   * Sets each of the agent's choices that has no rule. A continuous one is kept within its bounds.
   */
  void choose(Agent agent);
}
