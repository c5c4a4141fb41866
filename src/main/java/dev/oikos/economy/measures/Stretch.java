package dev.oikos.economy.measures;

import dev.oikos.economy.News;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A range of periods within which no event is announced, begins or ends.
 *
 * @param from the first period
 * @param until the period after the last
 */
public record Stretch(long from, long until) {
  /**
   * Cuts a range of periods at every date of an event, and where an announced change comes within
   * {@link News#HORIZON}. Returns the pieces, the longest first.
   */
  public static List<Stretch> between(List<Event> events, long from, long until) {
    LongStream cuts =
        events.stream()
            .flatMapToLong(
                event ->
                    LongStream.concat(
                        event.dates(),
                        event
                            .awaited(EventTime.at(event.announced()))
                            .map(change -> Math.max(event.announced(), change - News.HORIZON))));
    long[] ends =
        LongStream.concat(LongStream.of(from, until), cuts.filter(cut -> cut > from && cut < until))
            .distinct()
            .sorted()
            .toArray();
    return IntStream.range(1, ends.length)
        .mapToObj(i -> new Stretch(ends[i - 1], ends[i]))
        .sorted(Comparator.comparingLong(stretch -> -stretch.length()))
        .toList();
  }

  /**
   * Returns the events in force that set productivities, technology or tax rates. In two stretches
   * with the same such events, households face the same problem.
   */
  public List<Event> regime(List<Event> events) {
    return events.stream().filter(e -> !e.once() && e.inForce(time())).toList();
  }

  public EventTime time() {
    return EventTime.at(from);
  }

  /**
   * Whether households in this stretch expect a change that is near enough to affect their choices.
   * The economy is then not stationary.
   */
  public boolean waits(List<Event> events) {
    return events.stream()
        .flatMapToLong(event -> event.awaited(time()))
        .anyMatch(change -> change - from <= News.HORIZON);
  }

  public long length() {
    return until - from;
  }

  public boolean holds(double period) {
    return period >= from && period < until;
  }
}
