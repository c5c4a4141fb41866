package dev.oikos.economy.summary;

import dev.oikos.util.io.Digits;
import java.util.function.BiPredicate;

/**
 * How a {@link Figure} is shown to people.
 *
 * @param label its name in the terminal and in a run's report
 * @param heading its name on a sweep's page; empty if sweeps leave it out
 * @param worthALine whether a run with this summary and this value has a line for the figure
 */
public record Display(
    String label, String heading, Digits digits, BiPredicate<Summary, Double> worthALine) {
  /** For a figure that has neither a line of its own nor a column in sweeps. */
  static final Display NONE = inSweeps("");

  /** Shows a figure everywhere, in every run that has a value for it. */
  static Display of(String label) {
    return of(label, Digits.AMOUNT);
  }

  static Display of(String label, Digits digits) {
    return new Display(label, label, digits, (summary, value) -> Double.isFinite(value));
  }

  /** Likewise, for a number that is usually between 0 and 1. */
  static Display share(String label) {
    return of(label, Digits.SHARE);
  }

  /** Likewise, for a share that is shown in percent. */
  static Display percent(String label) {
    return of(label, Digits.PERCENT);
  }

  /** Shows a figure in sweeps, and gives it no line of its own. */
  static Display inSweeps(String heading) {
    return of(heading).when((summary, value) -> false);
  }

  /** Gives the figure another name on a sweep's page, where there is less room. */
  Display headed(String shorter) {
    return new Display(label, shorter, digits, worthALine);
  }

  private Display when(BiPredicate<Summary, Double> condition) {
    return new Display(label, heading, digits, worthALine.and(condition));
  }

  Display unlessZero() {
    return when((summary, value) -> Math.abs(value) > 1e-9);
  }

  Display unlessAlone() {
    return when((summary, value) -> summary.households() > 1);
  }

  Display withDebtOnly() {
    return when((summary, value) -> summary.hasPublicDebt());
  }
}
