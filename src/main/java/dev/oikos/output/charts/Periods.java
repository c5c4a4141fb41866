package dev.oikos.output.charts;

import java.util.List;

/**
 * The periods that are marked on all the charts that show every period.
 *
 * @param opening the period at which the charts start when the page is opened
 * @param badTimes the spells that are shaded because technology, leaving out what events did to it,
 *     is below its mean. Each is a pair: its first period, and the period after its last.
 * @param news the period in which the first event became known, or NaN if there are no events
 */
public record Periods(double opening, List<double[]> badTimes, double news) {

  public static final Periods NONE = new Periods(0, List.of(), Double.NaN);
}
