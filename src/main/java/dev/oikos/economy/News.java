package dev.oikos.economy;

import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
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
 * @param recent a sum over the dates on which news or a change has come. Its term is 1 on the date,
 *     and shrinks by a factor of 0.9 in each period after
 */
public record News(double soon, double ahead, double which, double recent) {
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

  /** The latest dates on which, as far as is known at a time, news or a change has come. */
  static long[] past(List<Event> events, EventTime time) {
    long[] dates =
        events.stream()
            .filter(event -> event.announced() <= time.known())
            .flatMapToLong(
                event ->
                    event
                        .dates()
                        .filter(date -> date <= (event.foreseen() ? time.period() : time.known())))
            .distinct()
            .sorted()
            .toArray();
    return Arrays.copyOfRange(dates, Math.max(0, dates.length - HORIZON), dates.length);
  }

  static News of(List<Awaited> awaited, long[] past, long period) {
    double recent = 0;
    for (long date : past) {
      recent += Portable.pow(0.9, (double) (period - date));
    }
    News news = new News(0, 0, 0, recent);
    for (Awaited change : awaited) {
      double wait = (double) (change.period - period - 1);
      double ahead = Portable.pow(0.95, wait);
      news =
          new News(
              news.soon + Portable.pow(0.7, wait),
              news.ahead + ahead,
              news.which + change.place * ahead,
              recent);
    }
    return news;
  }
}
