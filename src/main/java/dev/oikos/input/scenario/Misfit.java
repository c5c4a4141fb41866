package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;

/**
 * The cause of a refusal of a value that its key does not take, as opposed to one that is refused
 * for what it does together with other keys.
 */
public final class Misfit extends Exception {
  private static final long serialVersionUID = 1;

  private Misfit() {}

  static BadInputException mark(BadInputException refusal) {
    refusal.initCause(new Misfit());
    return refusal;
  }

  public static boolean caused(BadInputException refusal) {
    return refusal.getCause() instanceof Misfit;
  }
}
