package dev.oikos.economy;

import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;

/**
 * How near the changes are that households know to be coming, as inputs to their policy. Each
 * coming change adds a term to each sum. The term is 1 in the period before the change, and shrinks
 * for each further period of waiting.
 *
 * @param soon the sum whose terms shrink by a factor of 0.7 a period
 * @param ahead the sum whose terms shrink by a factor of 0.95
 * @param which as ahead, but each term is weighted by its event's place in the list of foreseen
 *     events, from −1 to 1, which tells one event from another
 * @param far the sum whose terms shrink by a factor of 0.98, which tells a distant change from none
 */
public record News(double soon, double ahead, double which, double far) {
  public static final News NONE = new News(0, 0, 0, 0);

  /** A change that is further off than this is as good as unknown. */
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

  static News of(List<Awaited> awaited, long period) {
    News news = NONE;
    for (Awaited change : awaited) {
      double wait = (double) (change.period - period - 1);
      double ahead = Portable.pow(0.95, wait);
      news =
          new News(
              news.soon + Portable.pow(0.7, wait),
              news.ahead + ahead,
              news.which + change.place * ahead,
              news.far + Portable.pow(0.98, wait));
    }
    return news;
  }
}
