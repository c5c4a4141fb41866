package dev.oikos.language.syntax;

import java.util.List;

/** An expression as it was written, before its names are looked up. */
public sealed interface Expression {
  Place place();

  record Literal(Place place, double value) implements Expression {}

  /**
   * A variable.
   *
   * @param owner what stands before a dot; empty if nothing does
   * @param next whether it has a prime, as a state's next value does
   */
  record Name(Place place, String owner, String name, boolean next) implements Expression {}

  /** An operator, under its plain sign or word, with one operand or two. */
  record Operator(Place place, String sign, List<Expression> operands) implements Expression {}

  /**
   * A function or a distribution.
   *
   * @param text all of it, without spaces
   */
  record Call(Place place, String function, List<Expression> arguments, String text)
      implements Expression {}

  /** Some expressions in square brackets. */
  record Listed(Place place, List<Expression> items) implements Expression {}
}
