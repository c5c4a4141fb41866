package dev.oikos.economy.results;

import dev.oikos.economy.SteadyState;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;

/** Watches a run's rows for what makes its results unreliable, while it goes on or afterwards. */
public final class RunWarnings {
  /** Less than this share of the steady state's K counts as none. */
  private static final double VANISHED = 1e-9;

  /** Users are warned if more than this share of the learners is outside the trained range. */
  private static final double NOTABLE = 0.05;

  private final double leastCapital;
  private final Set<String> untrained = new LinkedHashSet<>();
  private final LongSummaryStatistics unpaidPensions = new LongSummaryStatistics();
  private final LongSummaryStatistics idleWithoutEvents = new LongSummaryStatistics();
  private boolean hasCollapsed;
  private double capitalGoneFrom = Double.NaN;

  public RunWarnings(SteadyState steady) {
    leastCapital = VANISHED * steady.prices().capital();
  }

  /** Takes a row of any table. Returns the warning that it calls for, if no earlier row has. */
  public synchronized List<String> see(Row row) {
    long period = (long) row.time();
    if (row.isOf(Tables.AGGREGATES)) {
      if (row.get("pension") > 0 && row.get("payroll_tax") >= 1) {
        unpaidPensions.accept(period);
      }
      return seeCapital(period, row.get("aggregate_capital"));
    }
    if (row.isOf(Tables.EFFECTS) && Double.isNaN(row.get("output_pct"))) {
      idleWithoutEvents.accept(period);
    }
    double outside = row.isOf(Tables.ACCURACY) ? row.get("outside_share") : 0;
    if (outside > NOTABLE && untrained.add(row.text())) {
      return List.of(
          "In period %s, %s is outside the range that the policy was trained on, for %s of the learners. Their choices there are extrapolated."
              .formatted(period, row.text(), TextFormat.percent(outside)));
    }
    return List.of();
  }

  /** Warns of the first period in which the economy has no capital, and so produces nothing. */
  private List<String> seeCapital(long period, double capital) {
    boolean gone = capital < leastCapital;
    capitalGoneFrom =
        !gone ? Double.NaN : Double.isNaN(capitalGoneFrom) ? (double) period : capitalGoneFrom;
    if (!gone || hasCollapsed) {
      return List.of();
    }
    hasCollapsed = true;
    return List.of(
        "In period %s the economy's capital is gone: K is %s, so there is nothing to produce with"
                .formatted(period, TextFormat.brief(capital))
            + (capital < 0 ? ", and households consume on debts that nobody has saved for" : "")
            + ". Do not rely on any result that covers such periods."
            + (period == 0
                ? " Give households some initial-capital and capital-productivity."
                : " Make households save more, or lower any borrowing limit."));
  }

  /** The variables that learners observed outside the range that their policy was trained on. */
  public List<String> untrained() {
    return List.copyOf(untrained);
  }

  /** The period from which there was no capital until the end; NaN if there was some at the end. */
  public double capitalGoneFrom() {
    return capitalGoneFrom;
  }

  /** The warnings that are given only once all rows have been seen. */
  public List<String> closing() {
    List<String> warnings = new ArrayList<>();
    if (idleWithoutEvents.getCount() > 0) {
      warnings.add(
          "Without the events, the economy would have no capital or no labour in period %s, and produce nothing. Do not rely on the effects that are measured against it."
              .formatted(idleWithoutEvents.getMin()));
    }
    if (unpaidPensions.getCount() > 0) {
      long more = unpaidPensions.getCount() - 1;
      String others = more == 0 ? "" : " and " + TextFormat.count(more) + " more";
      warnings.add(
          "Wages could not pay the pension in period %s%s. All of them were taken, and the retired got less than the column pension says. Lower the pension."
              .formatted(unpaidPensions.getMin(), others));
    }
    return warnings;
  }
}
