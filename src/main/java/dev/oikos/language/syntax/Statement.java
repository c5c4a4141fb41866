package dev.oikos.language.syntax;

import org.jspecify.annotations.Nullable;

/** One line of a model. Its place is that of the name that it is about, if it has one. */
public sealed interface Statement {
  Place place();

  /** A statement that brings in a name. */
  sealed interface Naming extends Statement {
    String name();
  }

  record Definition(Place place, String name, Expression value) implements Naming {}

  /** The next value of a state. */
  record Next(Place place, String state, Expression value) implements Statement {}

  /**
   * A number that lasts.
   *
   * @param drawn whether its start is a distribution
   */
  record State(
      Place place,
      String name,
      boolean drawn,
      Expression start,
      @Nullable Domain<Expression> domain)
      implements Naming {}

  record Shock(Place place, String name, Expression distribution) implements Naming {}

  record Choice(Place place, String name, Domain<Expression> domain, @Nullable Expression noise)
      implements Naming {}

  /** What those who choose maximise. */
  record Aim(Place place, Expression reward, Expression factor) implements Statement {}

  /**
   * An amount that is sent.
   *
   * @param to a kind, or a word for neighbours
   */
  record Sending(Place place, Expression.Name amount, boolean random, Expression.Name to)
      implements Statement {}

  record Price(
      Place place, String name, Domain<Expression> range, Expression left, Expression right)
      implements Naming {}
}
