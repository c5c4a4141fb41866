package dev.oikos.economy;

import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * How near the changes are that households know to be coming, and how recent those that have come,
 * as inputs to their policy. Each coming change adds a term to each of the first four sums. The
 * term is 1 in the period before the change, and shrinks for each further period of waiting.
 *
 * @param soon the sum whose terms shrink by a factor of 0.7 a period
 * @param ahead the sum whose terms shrink by a factor of 0.95
 * @param which as ahead, but each term is weighted by its event's place in the list of foreseen
 *     events, from −1 to 1, which tells one event from another
 * @param far the sum whose terms shrink by a factor of 0.98, which tells a distant change from none
 * @param past a sum over the changes that have come, whose terms are 1 at first and shrink by a
 *     factor of 0.9. After a change, wealth is not yet spread as usual, so K alone does not tell
 *     how prices will move
 */
public record News(double soon, double ahead, double which, double far, double past) {
  public static final News NONE = new News(0, 0, 0, 0, 0);

  /** A change that is further off than this is as good as unknown, or forgotten. */
  public static final int HORIZON = 100;

  /** A change to come, and its event's place. */
  record Awaited(long period, double place) {}

  static List<Awaited> awaited(List<Event> events, EventTime time) {
    List<Event> foreseen = events.stream().filter(Event::awaitedAtAll).toList();
    List<Awaited> awaited = new ArrayList<>();
    for (int i = 0; i < foreseen.size(); i++) {
      double place = 2.0 * i / Math.max(1, foreseen.size() - 1) - 1;
      foreseen.get(i).awaited(time).forEach(period -> awaited.add(new Awaited(period, place)));
    }
    return awaited;
  }

  /** The periods of the changes that have come by a time. */
  static long[] past(List<Event> events, EventTime time) {
    ToLongFunction<Event> until = event -> event.foreseen() ? time.period() : time.known();
    return events.stream()
        .filter(event -> event.announced() <= time.known())
        .flatMapToLong(event -> event.changes().filter(at -> at <= until.applyAsLong(event)))
        .distinct()
        .sorted()
        .toArray();
  }

  static News of(List<Awaited> awaited, long[] past, long period) {
    double recent = 0;
    for (long change : past) {
      recent += period - change > HORIZON ? 0 : Portable.pow(0.9, (double) (period - change));
    }
    double soon = 0, ahead = 0, which = 0, far = 0;
    for (Awaited change : awaited) {
      double wait = (double) (change.period - period - 1);
      double term = Portable.pow(0.95, wait);
      soon += Portable.pow(0.7, wait);
      ahead += term;
      which += change.place * term;
      far += Portable.pow(0.98, wait);
    }
    return new News(soon, ahead, which, far, recent);
  }
}
