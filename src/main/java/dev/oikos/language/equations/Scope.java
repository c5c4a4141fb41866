package dev.oikos.language.equations;

import org.apache.commons.lang3.StringUtils;

/**
 * Where an expression stands, which says what it may refer to.
 *
 * @param kind whose names it sees without a dot, or {@link Variable#MARKET}
 * @param measured within a measure of the market, the kind whose variables it has after a dot;
 *     otherwise empty
 * @param about what it is, in the words of a message
 */
record Scope(String kind, Reach reach, String measured, String about) {
  /** How much an expression may use. */
  enum Reach {
    /** Numbers and parameters. */
    PARAMETERS,
    /** Those, the starts of states, and the agent's own chains. */
    START,
    /** All that is known within the period. */
    PERIOD,
    /** That, and a neighbour's states. */
    NEIGHBOUR,
    /** All within the period, and what has been received. */
    NEXT
  }

  static Scope of(String kind, Reach reach, String about) {
    return new Scope(kind, reach, "", about);
  }

  boolean isOfMarket() {
    return kind.equals(Variable.MARKET);
  }

  boolean isWithinPeriod() {
    return reach.compareTo(Reach.PERIOD) >= 0;
  }

  /** The sentence for something that an expression before the period cannot use. */
  String refusal(String what) {
    return reach == Reach.PARAMETERS
        ? "%s can use only numbers and parameters, and %s is neither. Put one of those in its place."
            .formatted(StringUtils.capitalize(about), what)
        : "A start can use numbers, parameters, other states and chains, but not %s. Work it out under parameters, or write it out here."
            .formatted(what);
  }
}
