package dev.oikos.solving.grade;

/**
 * How accurate a run is, in words.
 *
 * @param grade good, fair or poor; or not-learned, or unmeasured; or exact, for a solution that is
 *     no run
 * @param advice what to change; empty if nothing
 */
public record Verdict(String grade, String message, String advice) {
  public static final String GOOD = "good";
  static final String FAIR = "fair";
  static final String POOR = "poor";

  /** That of an exact solution. */
  public static final Verdict EXACT =
      new Verdict(
          "exact",
          "This is the solution for a continuum of households, on a grid, with no training and no sampling.",
          "");

  public boolean isExact() {
    return grade.equals(EXACT.grade);
  }

  public boolean isGood() {
    return grade.equals(GOOD);
  }
}
