package dev.oikos.output.summary;

import dev.oikos.util.io.TextFormat;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;

/**
 * How a {@link Figure} is shown to people.
 *
 * @param label its name in the terminal and in a run's report
 * @param heading its name on a sweep's page; empty if sweeps leave it out
 * @param worthALine whether a run with this summary and this value has a line for the figure
 * @param sameLine whether it shares the line of the figure that is declared before it. A shared
 *     line is shown if either figure is worth one.
 */
public record Display(
    String label,
    String heading,
    DoubleFunction<String> format,
    BiPredicate<Summary, Double> worthALine,
    boolean sameLine) {
  /** For a figure that has neither a line of its own nor a column in sweeps. */
  static final Display NONE = inSweeps("");

  /** Shows a figure everywhere, in every run that has a value for it. */
  static Display of(String label, DoubleFunction<String> format) {
    return new Display(label, label, format, (summary, value) -> Double.isFinite(value), false);
  }

  /** Shows a figure in sweeps, and gives it no line of its own. */
  static Display inSweeps(String heading) {
    return of(heading, TextFormat::brief).when((summary, value) -> false);
  }

  /** A value as people read it. */
  public String text(double value) {
    return Double.isFinite(value) ? format.apply(value) : TextFormat.brief(value);
  }

  /** Gives the figure another name on a sweep's page, where there is less room. */
  Display headed(String shorter) {
    return new Display(label, shorter, format, worthALine, sameLine);
  }

  Display when(BiPredicate<Summary, Double> condition) {
    return new Display(label, heading, format, condition, sameLine);
  }

  Display unlessZero() {
    return when((summary, value) -> Math.abs(value) > 0);
  }

  /** Puts the figure on the line of the one before it, whose label these words continue. */
  Display onSameLine(String words) {
    return new Display(words, heading, format, worthALine, true);
  }
}
