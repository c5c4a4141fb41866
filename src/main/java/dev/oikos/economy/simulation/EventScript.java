package dev.oikos.economy.simulation;

import dev.oikos.economy.News;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The periods that a training economy plays through to live out a scenario's events, in their real
 * order. Long stretches in which nothing happens are left out.
 */
final class EventScript {
  /**
   * If the first news comes no later than this, the economy has had no time to settle before it.
   */
  private static final int EARLY = 100;

  /** A short episode ends this many periods after the last date. */
  private static final int SHORT_TAIL = 15;

  private final long[] surprises;
  private final long[] periods;
  private final int tail;

  /**
   * Works out the script of some events.
   *
   * @param tail for how many periods it goes on after each date
   */
  EventScript(List<Event> events, int tail) {
    this.tail = tail;
    surprises = events.stream().flatMapToLong(Event::surprises).distinct().sorted().toArray();
    long first = fromTheStart() ? 0 : surprises[0];
    long[] dates = events.stream().flatMapToLong(Event::dates).distinct().sorted().toArray();
    LongStream.Builder played = LongStream.builder();
    long next = first;
    for (long date : dates) {
      for (next = Math.max(next, date - Math.max(News.HORIZON, tail)); next < date + tail; next++) {
        played.add(next);
      }
    }
    periods = played.build().toArray();
  }

  /** Whether it begins at the scenario's initial state, and not from a settled economy. */
  boolean fromTheStart() {
    return surprises[0] <= EARLY;
  }

  int length(boolean whole) {
    return whole ? periods.length : periods.length - Math.max(0, tail - SHORT_TAIL);
  }

  /**
   * The time so many periods into an episode. Households must also learn what they expect and never
   * comes, so in half of the episodes the news stops after a surprise that is picked at random.
   */
  EventTime time(long episodeKey, int age) {
    int last =
        Draws.below(episodeKey, 0, 2) == 0
            ? surprises.length - 1
            : Draws.below(episodeKey, 1, surprises.length);
    int found = Arrays.binarySearch(surprises, periods[age]);
    int latest = Math.min(last, found < 0 ? -found - 2 : found);
    return latest < 0 ? EventTime.NO_EVENTS : new EventTime(periods[age], surprises[latest]);
  }

  /** A time long after all the events. */
  EventTime longAfter() {
    return new EventTime(
        periods[periods.length - 1] + 10L * News.HORIZON, surprises[surprises.length - 1]);
  }
}
