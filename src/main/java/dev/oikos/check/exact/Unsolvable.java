package dev.oikos.check.exact;

/** Says why an economy has no exact solution. The reason is a clause that follows "because". */
public final class Unsolvable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean ofTheLimit;

  Unsolvable(String reason) {
    this(reason, false);
  }

  private Unsolvable(String reason, boolean ofTheLimit) {
    super(reason, null, false, false);
    this.ofTheLimit = ofTheLimit;
  }

  static Unsolvable ofTheLimit() {
    return new Unsolvable(
        "at every return that could clear the market, the lowest income cannot pay the interest at the borrowing limit and any lump-sum tax",
        true);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Whether the cause is that the poorest households could not pay what they owe. */
  boolean isOfTheLimit() {
    return ofTheLimit;
  }
}
