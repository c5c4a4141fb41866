package dev.oikos.solving.exact;

import dev.oikos.economy.Model;

/** Tells a model that has no exact solution from one whose solution may merely not be found. */
public final class Solvable {
  private Solvable() {}

  /** Whether a model is of a kind that has an exact solution. */
  public static boolean inPrinciple(Model model) {
    try {
      Continuum.checkSolvable(model);
      return true;
    } catch (Unsolvable otherKind) {
      return false;
    }
  }
}
