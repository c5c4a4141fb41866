package dev.oikos.error;

/** Input that cannot be used. The message says where it is and how to mend it. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
