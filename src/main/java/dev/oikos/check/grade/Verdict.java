package dev.oikos.check.grade;

/**
 * How accurate a run is, in words.
 *
 * @param grade good, fair or poor; or not-learned, or unmeasured
 * @param advice what to change; empty if nothing
 */
public record Verdict(String grade, String message, String advice) {
  public static final String GOOD = "good";
  static final String FAIR = "fair";
  static final String POOR = "poor";

  public boolean isGood() {
    return grade.equals(GOOD);
  }
}
