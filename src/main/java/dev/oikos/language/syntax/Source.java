package dev.oikos.language.syntax;

/**
 * The text of a model, or of a rule.
 *
 * @param name what messages call it: a file, or the key of a scenario
 */
public record Source(String name, String text) {
  /** The most that a model's file may hold. */
  public static final int MOST_BYTES = 250_000;
}
