package dev.oikos.solving.exact;

import dev.oikos.solving.grid.Distribution;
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
record TransitionPath(
    long first, long until, List<Distribution> start, LongFunction<PeriodPlan> plans, LongRun end) {

  /** An economy that stays in its long run. */
  static TransitionPath resting(long first, LongRun longRun) {
    return new TransitionPath(
        first, first, longRun.distributions(), period -> longRun.plan(), longRun);
  }

  PeriodPlan plan(long period) {
    return period < until ? plans.apply(period) : end.plan();
  }

  /** The rest of it, from a later period on. */
  TransitionPath from(long period) {
    if (period >= until) {
      return resting(period, end);
    }
    List<Distribution> distributions = start;
    for (long t = first; t < period; t++) {
      distributions = plan(t).after(distributions);
    }
    return new TransitionPath(period, until, distributions, plans, end);
  }

  /**
   * This path until another begins, and that one from then on. The plans that the other replaces
   * are not kept, since they are large.
   */
  TransitionPath then(TransitionPath later) {
    long begun = first;
    List<PeriodPlan> past = LongStream.range(begun, later.first).mapToObj(this::plan).toList();
    LongFunction<PeriodPlan> both =
        period -> period < later.first ? past.get((int) (period - begun)) : later.plan(period);
    return new TransitionPath(begun, later.until, start, both, later.end);
  }
}
