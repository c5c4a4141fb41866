package dev.oikos.output.charts;

import java.util.List;

/**
 * The periods that are marked on all the charts that show every period.
 *
 * @param opening the period at which the charts start when the page is opened
 * @param spells those that are shaded. Each is a pair: its first period, and the period after its
 *     last
 * @param shading what those spells are, in a few words
 * @param news the period in which the first event became known, or NaN if there are no events
 */
public record Periods(double opening, List<double[]> spells, String shading, double news) {
  public static final Periods NONE = from(0);

  /** The charts open at a period, and nothing is marked. */
  public static Periods from(double opening) {
    return new Periods(opening, List.of(), "", Double.NaN);
  }
}
