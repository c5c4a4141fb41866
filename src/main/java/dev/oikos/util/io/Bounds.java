package dev.oikos.util.io;

import dev.oikos.error.BadInputException;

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

  /** Refuses an option's count unless it is from 1 to the most. */
  public static int checkCount(String option, int count, int most) {
    if (count < 1 || count > most) {
      throw new BadInputException(option + " must be from 1 to " + most + ", not " + count + ".");
    }
    return count;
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
