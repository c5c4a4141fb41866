package dev.oikos.experiment;

/** Says why an economy has no exact solution. The reason is a clause that follows "because". */
public final class Unsolvable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final String OF_THE_LIMIT =
      "at every return that could clear the market, the lowest income cannot pay the interest at the borrowing limit and any lump-sum tax";

  public Unsolvable(String reason) {
    super(reason, null, false, false);
  }

  public static Unsolvable ofTheLimit() {
    return new Unsolvable(OF_THE_LIMIT);
  }

  /** The refusal of a solution that does not fit in this JVM's heap. */
  public static Unsolvable outOfMemory() {
    return new Unsolvable(
        "its solution does not fit in memory (raise -Xmx in OIKOS_JAVA_OPTS, or use fewer ages, states or events)");
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Whether the cause is that the poorest households could not pay what they owe. */
  public boolean isOfTheLimit() {
    return reason().equals(OF_THE_LIMIT);
  }
}
