package dev.oikos.economy;

import dev.oikos.model.TransitionMatrix;

/**
 * A shock that each household draws for itself, which moves one of its {@link Column}s among a few
 * values. That column must not be one that events scale. This interface is all that the runtime
 * needs to keep the column, store it in checkpoints, and take expectations over its outcomes.
 */
public sealed interface IndividualProcess permits Employment, Chain {
  Column column();

  /** The values that it takes, in rising order. */
  double[] values();

  /** The long-run mean of its value. */
  double mean();

  /** The chance of each value for a household that starts out in this state of technology. */
  double[] start(double state);

  /** The chance of each value for a newborn. */
  default double[] atBirth(double state) {
    return start(state);
  }

  /** The chances of moving between its values while technology moves from one state to the next. */
  TransitionMatrix transition(double state, double nextState);

  /** Whether its chances depend on the state of technology. */
  default boolean followsTechnology() {
    return false;
  }

  /** Whether another is the same process. */
  default boolean sameAs(IndividualProcess other) {
    return equals(other);
  }

  /** Tells its random numbers from those of other processes. */
  default long salt() {
    return column().name().hashCode();
  }

  /**
   * Next period's supply as a household expects it. By default that is what came to pass; a process
   * whose chances follow technology must work it out for each state that could have come.
   */
  default Supply expected(Supply now, Supply next, TransitionMatrix transition, OwnOutcome own) {
    return next;
  }

  /**
   * One household's own move, which shifts the supply of a small economy.
   *
   * @param from the position of its value among the process's, as {@code to} is of its next
   * @param productivity its λ, or 0 where it is too small a part of the economy to matter
   */
  record OwnOutcome(int from, int to, double productivity, int households) {}
}
