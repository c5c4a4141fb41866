package dev.oikos.behaviour;

import java.util.Locale;

/** What a {@link Behaviour}, a {@link Firm} and a {@link Government} have in common. */
public interface Plugin {
  /**
   * Reads parameters from the scenario, once, before any other call. Ask for every parameter each
   * time: that is how they are checked and listed.
   */
  default void configure(Parameters parameters) {}

  /** The {@code kind} that selects it; by default {@code PanicSaver} is {@code panic-saver}. */
  default String name() {
    return getClass()
        .getSimpleName()
        .replaceAll("([a-z0-9])([A-Z])", "$1-$2")
        .toLowerCase(Locale.ROOT);
  }
}
