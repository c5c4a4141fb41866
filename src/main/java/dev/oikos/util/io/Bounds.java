package dev.oikos.util.io;

/** The range of numbers that a setting allows, and the words for it in a message. */
public record Bounds(double least, boolean withLeast, double most, boolean withMost) {

  /** Both ends included. */
  public static Bounds closed(double least, double most) {
    return new Bounds(least, true, most, true);
  }

  /** Neither end included. */
  public static Bounds open(double least, double most) {
    return new Bounds(least, false, most, false);
  }

  public static Bounds positive(double most) {
    return new Bounds(0, false, most, true);
  }

  public boolean allow(double value) {
    return (withLeast ? value >= least : value > least)
        && (withMost ? value <= most : value < most);
  }

  public String describe() {
    if (withLeast && withMost) {
      return "from " + TextFormat.exact(least) + " to " + TextFormat.exact(most);
    }
    return (withLeast ? "at least " : "above ")
        + TextFormat.exact(least)
        + (withMost ? " and at most " : " and below ")
        + TextFormat.exact(most);
  }
}
