package dev.oikos.output.charts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The charts of a page. {@code page.js} draws them from this record's JSON.
 *
 * @param periods those that are marked on the charts that show every period
 * @param everyPeriod the sections whose charts are panned and zoomed together
 * @param diagnostics null if the page has nothing to fold away
 */
public record Drawing(
    List<Chart> charts, Periods periods, List<String> everyPeriod, @Nullable Fold diagnostics) {
  /** Some sections that the reader can fold away under a title, and whether they start so. */
  public record Fold(String title, List<String> sections, boolean folded) {}

  /** Charts that each stand alone. */
  public static Drawing of(List<Chart> charts) {
    return new Drawing(charts, Periods.NONE, List.of(), null);
  }
}
