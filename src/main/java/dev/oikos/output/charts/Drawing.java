package dev.oikos.output.charts;

import java.util.List;

/**
 * The charts of a page.
 *
 * @param periods those that are marked on the charts that show every period
 * @param everyPeriod the sections whose charts are panned and zoomed together
 * @param diagnostics the sections that the reader can fold away
 */
public record Drawing(
    List<Chart> charts, Periods periods, List<String> everyPeriod, List<String> diagnostics) {
  public static final Drawing NONE = of(List.of());

  /** Charts that each stand alone. */
  public static Drawing of(List<Chart> charts) {
    return new Drawing(charts, Periods.NONE, List.of(), List.of());
  }
}
