package dev.oikos.input.scenario;

import dev.oikos.util.io.TextFormat;

/**
 * A change to one key of a scenario, given on the command line.
 *
 * @param option the option that gave it, such as {@code --set}
 * @param assignment {@code KEY=VALUE}
 * @param cited whether a message about the key begins with the option. It does not if the caller
 *     puts a fuller account before the message
 */
public record KeyOverride(String option, String assignment, boolean cited) {
  /** The change that {@code --set} makes. */
  public static KeyOverride set(String assignment) {
    return new KeyOverride("--set", assignment, true);
  }

  /**
   * A type of household that an override names and the scenario lacks, which is often a slip.
   *
   * @param nearest the scenario's type whose name is most like it
   */
  public record AddedType(KeyOverride by, String name, String nearest) {
    public String message() {
      return "%s adds a new type, %s. Did you mean %s?"
          .formatted(by.option, TextFormat.quote(name), TextFormat.quote(nearest));
    }
  }
}
