package dev.oikos.scenario;

import dev.oikos.io.TextFormat;

/** The numbers that a key allows. */
record Bounds(double least, boolean withLeast, double most, boolean withMost) {

  /** Both ends included. */
  static Bounds closed(double least, double most) {
    return new Bounds(least, true, most, true);
  }

  /** Neither end included. */
  static Bounds open(double least, double most) {
    return new Bounds(least, false, most, false);
  }

  static Bounds positive(double most) {
    return new Bounds(0, false, most, true);
  }

  boolean allow(double value) {
    return (withLeast ? value >= least : value > least)
        && (withMost ? value <= most : value < most);
  }

  String describe() {
    if (withLeast && withMost) {
      return "from " + TextFormat.exact(least) + " to " + TextFormat.exact(most);
    }
    return (withLeast ? "at least " : "above ")
        + TextFormat.exact(least)
        + (withMost ? " and at most " : " and below ")
        + TextFormat.exact(most);
  }
}
