package dev.oikos.solving.exact;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * What comes to pass in an economy from some period on, until it has met a long run and stays
 * there.
 *
 * @param until the first period of the long run
 * @param start those who enter the first period
 * @param plans gives the plan of each period before {@code until}
 */
record Course(
    long first,
    long until,
    List<Entrants> start,
    LongFunction<GridEconomy.PeriodPlan> plans,
    LongRun end) {

  /** An economy that stays in its long run. */
  static Course resting(long first, LongRun longRun) {
    return new Course(first, first, longRun.entrants(), period -> longRun.plan(), longRun);
  }

  GridEconomy.PeriodPlan plan(long period) {
    return period < until ? plans.apply(period) : end.plan();
  }

  /** The public debt with which it enters a period. */
  double publicDebt(long period) {
    return plan(period).terms().supply().publicDebt();
  }

  /** The rest of it, from a later period on. */
  Course from(long period, GridEconomy economy) {
    if (period >= until) {
      return resting(period, end);
    }
    List<Entrants> entrants = start;
    for (long t = first; t < period; t++) {
      entrants = economy.after(entrants, plan(t));
    }
    return new Course(period, until, entrants, plans, end);
  }

  /**
   * This course until another begins, and that one from then on. The plans that the other replaces
   * are not kept, since they are large.
   */
  Course then(Course later) {
    long begun = first;
    List<GridEconomy.PeriodPlan> past =
        LongStream.range(begun, later.first).mapToObj(this::plan).toList();
    return new Course(
        begun,
        later.until,
        start,
        period -> period < later.first ? past.get((int) (period - begun)) : later.plan(period),
        later.end);
  }
}
