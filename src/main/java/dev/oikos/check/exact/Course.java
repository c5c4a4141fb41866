package dev.oikos.check.exact;

import java.util.ArrayList;
import java.util.List;

/**
 * What comes to pass in an economy from some period on. After its last plan it stays in a long run.
 *
 * @param start those who enter the first period
 */
record Course(long first, List<Entrants> start, List<GridEconomy.PeriodPlan> plans, LongRun end) {
  /** An economy that stays in its long run. */
  static Course resting(long first, LongRun longRun) {
    return new Course(first, longRun.entrants(), List.of(), longRun);
  }

  /** The period after the last plan's. */
  long until() {
    return first + plans.size();
  }

  GridEconomy.PeriodPlan plan(long period) {
    return period < until() ? plans.get((int) (period - first)) : end.plan();
  }

  /** The public debt with which it enters a period. */
  double publicDebt(long period) {
    return plan(period).terms().supply().publicDebt();
  }

  /** The rest of it, from a later period on. */
  Course from(long period, GridEconomy economy) {
    if (period >= until()) {
      return resting(period, end);
    }
    List<Entrants> entrants = start;
    for (long t = first; t < period; t++) {
      entrants = economy.after(entrants, plan(t));
    }
    return new Course(period, entrants, plans.subList((int) (period - first), plans.size()), end);
  }

  /** The same until another begins, and that one from then on. */
  Course then(Course later) {
    List<GridEconomy.PeriodPlan> all = new ArrayList<>();
    for (long t = first; t < later.until(); t++) {
      all.add(t < later.first ? plan(t) : later.plan(t));
    }
    return new Course(first, start, all, later.end);
  }
}
