package dev.oikos.output.summary;

/**
 * How accurate a run is, in words.
 *
 * @param grade good, fair or poor; or not-learned, or unmeasured; or exact, for a solution that is
 *     no run
 * @param advice what to change; empty if nothing
 */
public record Verdict(String grade, String message, String advice) {
  public static final String GOOD = "good";
  public static final String FAIR = "fair";
  public static final String POOR = "poor";
  public static final String NOT_LEARNED = "not-learned";

  /** That of an exact solution. */
  public static final Verdict EXACT =
      new Verdict(
          "exact",
          "This is the solution for a continuum of households, on a grid, with no training and no sampling.",
          "");

  /** The message and the advice. */
  public String text() {
    return (message + " " + advice).strip();
  }

  /** The grade and its reasons, for the terminal. */
  public String line() {
    return "Accuracy: " + grade + ". " + text();
  }

  public boolean isGood() {
    return grade.equals(GOOD);
  }
}
