package dev.oikos.util.io;

/** The rule for a name that a user chooses and that Oikos writes into tables and reports. */
public final class NameRule {
  private static final int LONGEST = 100;

  /** The rule, in words that can follow "must be" in a message. */
  public static final String WORDS = "1 to " + LONGEST + " characters on one line";

  private NameRule() {}

  public static boolean allows(String name) {
    return !name.isBlank()
        && name.length() <= LONGEST
        && name.chars().noneMatch(Character::isISOControl);
  }
}
