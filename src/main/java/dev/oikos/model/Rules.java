package dev.oikos.model;

import java.util.function.IntFunction;

/**
 * The short way to write {@link Agents}: what some agents of one economy do, on whole columns. The
 * rows have all that their {@link Kind} describes. Their shocks are drawn for them, and each of the
 * market's sums is that of their variable of the same name.
 */
public interface Rules {
  /** Sets the states with which they start, which are otherwise zero. */
  default void start(Rows agents) {}

  /** Fills in their choices at some prices, which may be only a trial. It must change no state. */
  void choose(Rows agents, Values prices);

  /** Replaces their states by those at the period's end. */
  void apply(Rows agents, Values prices);

  /** What makes a model's agents, given the rules of each of its types. */
  static Agents.Factory agents(Schema schema, IntFunction<Rules> ofType) {
    return (block, states) -> {
      Kind kind = schema.kind(block.type());
      Rows own = Rows.blank(block.members(), kind.described());
      return new RuleAgents(ofType.apply(block.type()), kind, schema.sums(), block, states, own);
    };
  }
}
