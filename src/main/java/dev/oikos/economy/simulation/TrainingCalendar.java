package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Says where in the calendar of events each training economy is.
 *
 * <p>Half of the episodes have no events. Each of the rest begins at one of the calendar's dates,
 * and goes on as households then expect. The periods just before an announced change are few and
 * matter most. So if there are any, half of all episodes go through them again and again, in laps
 * of a few periods.
 */
final class TrainingCalendar {
  private static final int LAP = 12;

  private final List<EventTime> starts;
  private final List<Wait> waits = new ArrayList<>();

  /** A date, and the changes that are then awaited. */
  private record Wait(long known, long[] changes) {}

  TrainingCalendar(Model model) {
    Stream<EventTime> announcements =
        model.events().stream()
            .filter(Event::awaitedAtAll)
            .map(event -> EventTime.at(event.announced()));
    starts = Stream.concat(model.regimeChanges().stream(), announcements).distinct().toList();
    for (EventTime time : starts) {
      long[] changes =
          model.events().stream().flatMapToLong(event -> event.awaited(time)).toArray();
      if (changes.length > 0) {
        waits.add(new Wait(time.known(), changes));
      }
    }
  }

  /** Whether no episode has any events, so that the calendar need not be asked. */
  boolean isEmpty() {
    return starts.isEmpty();
  }

  private boolean laps(long episodeKey) {
    return !waits.isEmpty() && Draws.below(episodeKey, 3, 2) == 0;
  }

  /** Whether the calendar jumps, so many periods into an episode. */
  boolean jumps(long episodeKey, long age) {
    return age % LAP == 0 && laps(episodeKey);
  }

  EventTime time(long episodeKey, long age) {
    if (laps(episodeKey)) {
      return lapStart(Draws.bits(~episodeKey, age / LAP)).ahead(age % LAP);
    }
    int pick = Draws.below(episodeKey, 0, 2 * starts.size());
    return pick < starts.size() ? starts.get(pick).ahead(age) : EventTime.NO_EVENTS;
  }

  /**
   * Where a lap begins. One lap in three begins before the news, which keeps the economy near the
   * state in which the news finds it.
   */
  private EventTime lapStart(long key) {
    Wait wait = waits.get(Draws.below(key, 0, waits.size()));
    if (Draws.below(key, 1, 3) == 0) {
      return EventTime.at(wait.known - 1);
    }
    long change = wait.changes[Draws.below(key, 2, wait.changes.length)];
    double reach = (double) Math.min(change - wait.known, News.HORIZON + LAP);
    double far = Draws.uniform(key, 3);
    return new EventTime(
        Math.max(wait.known, change - LAP * 2 / 3 - (long) (far * far * reach)), wait.known);
  }
}
