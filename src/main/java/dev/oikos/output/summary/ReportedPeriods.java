package dev.oikos.output.summary;

import dev.oikos.model.Event;
import dev.oikos.model.Stretch;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/**
 * The periods over which a summary takes its means.
 *
 * @param sides the periods from the burn-in until the first news of an event, and the later half of
 *     those after the last change, which leaves the economy the earlier half to settle in. A side
 *     with too few periods is left out
 */
public record ReportedPeriods(Stretch afterBurnIn, Map<EventSide, Stretch> sides) {
  private static final int LEAST_PERIODS = 10;

  /** A run that ends within its burn-in, as an unlimited one may, leaves out its first fifth. */
  public static ReportedPeriods of(long askedBurnIn, long periods, List<Event> events) {
    long burnIn = askedBurnIn < periods ? askedBurnIn : periods / 5;
    LongSummaryStatistics dates = events.stream().flatMapToLong(Event::dates).summaryStatistics();
    Map<EventSide, Stretch> sides = new EnumMap<>(EventSide.class);
    if (dates.getCount() > 0) {
      sides.put(EventSide.BEFORE, new Stretch(burnIn, Math.min(periods, dates.getMin())));
      sides.put(
          EventSide.AFTER, new Stretch(Math.max(burnIn, (dates.getMax() + periods) / 2), periods));
      sides.values().removeIf(stretch -> stretch.length() < LEAST_PERIODS);
    }
    return new ReportedPeriods(new Stretch(burnIn, periods), sides);
  }

  /** Adds to some figures those of each side, with their periods. */
  public Figures around(Figures overall, BiFunction<EventSide, Stretch, Figures> ofSide) {
    Figures all = overall;
    for (Map.Entry<EventSide, Stretch> side : sides.entrySet()) {
      Figures own = ofSide.apply(side.getKey(), side.getValue()).known();
      all = all.with(side.getKey().key(), own.with(EventSide.PERIODS, Figures.of(side.getValue())));
    }
    return all;
  }

  /** Works out some figures after the burn-in, and then on each side. */
  public Figures each(Function<Stretch, Figures> over) {
    return around(over.apply(afterBurnIn), (side, stretch) -> over.apply(stretch));
  }

  /**
   * The standard errors of some means, from a function that tells them for periods without events.
   * The events' own effect would pass for noise. So the periods before the news are taken to be as
   * noisy as they were, and all later ones as noisy as the last.
   *
   * @param longest the longest stretch without events, which stands in if too few periods follow
   *     them
   */
  public Figures errors(Stretch longest, Function<Stretch, Figures> over) {
    if (longest.equals(afterBurnIn) && sides.isEmpty()) {
      return over.apply(afterBurnIn);
    }
    Map<Stretch, Figures> known = new HashMap<>();
    Function<Stretch, Figures> once = stretch -> known.computeIfAbsent(stretch, over);
    Stretch after = sides.getOrDefault(EventSide.AFTER, longest);
    Stretch before = sides.getOrDefault(EventSide.BEFORE, after);
    double early = sides.containsKey(EventSide.BEFORE) ? (double) before.length() : 0;
    double late = (double) afterBurnIn.length() - early;
    ToDoubleBiFunction<List<String>, Double> joined =
        (path, first) -> {
          double last = once.apply(after).get(path);
          double ofEarly = first * first * (double) before.length() * early;
          return Math.sqrt(ofEarly + last * last * (double) after.length() * late) / (early + late);
        };
    return around(once.apply(before).map(joined), (side, stretch) -> once.apply(stretch));
  }
}
