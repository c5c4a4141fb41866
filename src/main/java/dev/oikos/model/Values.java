package dev.oikos.model;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/**
 * Numbers that go by name, such as a market's prices or its state. A model may implement this with
 * a record of its own, whose fields its agents then read directly.
 */
public interface Values {
  /** Each number under its name, in a fixed order. */
  Map<String, Double> named();

  default double get(String name) {
    return requireNonNull(named().get(name), name);
  }
}
