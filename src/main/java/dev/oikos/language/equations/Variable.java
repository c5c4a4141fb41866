package dev.oikos.language.equations;

import dev.oikos.language.syntax.Place;

/**
 * One of a model's numbers. Each has a slot, by which terms refer to it.
 *
 * @param kind the kind of agent that has it, or {@link #MARKET}
 * @param name the user's, or for a part of a statement the words that messages use
 */
public record Variable(
    int slot, String kind, String name, Place place, Role role, Meaning meaning) {
  public static final String MARKET = "";

  /** What becomes of its value. */
  public enum Role {
    /** It has a name and a column, and must be a number. */
    REPORTED,
    /** It must be a number, as a next state or a bound must. */
    CHECKED,
    /** It is needed only as the first period begins, and must be a number. */
    START,
    /** The mean of an agents' variable, which has a column and may be infinite. */
    MEAN,
    /** It is part of a formula, which may not use it. */
    PART
  }

  public boolean isOfMarket() {
    return kind.equals(MARKET);
  }

  public boolean is(Class<? extends Meaning> sort) {
    return sort.isInstance(meaning);
  }

  /** Whether all the agents of a type have one value of it. */
  public boolean isCommon() {
    return isOfMarket() || meaning instanceof Meaning.Parameter;
  }

  public boolean mustBeANumber() {
    return role != Role.PART && role != Role.MEAN;
  }

  Variable with(Meaning other) {
    return new Variable(slot, kind, name, place, role, other);
  }
}
