package dev.oikos.model;

import static java.util.Objects.requireNonNull;

import dev.oikos.util.io.RecordNumbers;
import java.util.Map;

/**
 * Numbers that go by name, such as a market's prices or its state. They must be a record, to cross
 * the network. That can be plain {@link Numbers}, or a model's own record, whose fields its agents
 * then read directly.
 */
public interface Values {
  /**
   * Each number under its name, in a fixed order. By default those are the record's components,
   * with a dot before those of a record within it.
   */
  default Map<String, Double> named() {
    return RecordNumbers.of((Record) this);
  }

  default double get(String name) {
    return requireNonNull(named().get(name), name);
  }
}
