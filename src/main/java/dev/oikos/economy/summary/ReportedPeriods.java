package dev.oikos.economy.summary;

import dev.oikos.economy.Model;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Event;
import dev.oikos.solving.optimum.Comparison;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The periods over which a summary takes its means. With events, those after the burn-in mix
 * regimes that never held together, so there are also means before the events and after them.
 *
 * @param before from the burn-in until the first news; null without events, or with too few periods
 * @param after the later half of the periods after the last change, which leaves the economy the
 *     earlier half to settle in; null likewise, or if the run ends before that change
 */
record ReportedPeriods(Stretch afterBurnIn, @Nullable Stretch before, @Nullable Stretch after) {
  /** Capital takes at least this many times 1 / (1 − β) periods to settle after a change. */
  private static final double TO_SETTLE = 2;

  static ReportedPeriods of(Settings settings, long periods) {
    long asked = settings.simulation().burnIn();
    long burnIn = asked < periods ? asked : periods / 5;
    LongSummaryStatistics dates =
        settings.model().events().stream().flatMapToLong(Event::dates).summaryStatistics();
    Stretch all = new Stretch(burnIn, periods);
    return dates.getCount() == 0
        ? new ReportedPeriods(all, null, null)
        : new ReportedPeriods(
            all,
            ifEnough(burnIn, Math.min(periods, dates.getMin())),
            ifEnough(Math.max(burnIn, (dates.getMax() + periods) / 2), periods));
  }

  private static @Nullable Stretch ifEnough(long from, long until) {
    return until - from >= Comparison.LEAST_PERIODS ? new Stretch(from, until) : null;
  }

  /**
   * Says so if the means after the events begin too soon after the last change for capital to have
   * settled. They are then right for their periods, but are not the new long run.
   */
  Optional<String> stillOnItsWay(Model model) {
    long last = model.events().stream().flatMapToLong(Event::dates).max().orElse(0);
    long needed = Math.round(TO_SETTLE / (1 - model.mostPatience()));
    return after == null || after.from() - last >= needed
        ? Optional.empty()
        : Optional.of(
            "The means after the events are those of periods %d to %d, when the economy is likely to be still on its way. For its new long run, simulate longer (--set simulation.periods=%d)."
                .formatted(after.from(), after.until() - 1, last + 6 * needed));
  }

  /** Works out some figures after the burn-in, and adds those before and after the events. */
  Estimates around(Estimates overall, Function<Stretch, Estimates> over) {
    return overall.around(
        before == null ? null : over.apply(before), after == null ? null : over.apply(after));
  }
}
