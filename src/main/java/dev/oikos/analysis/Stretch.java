package dev.oikos.analysis;

import dev.oikos.economy.Event;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.News;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The periods from one until before another, between which no event is announced, begins or ends.
 */
public record Stretch(long from, long until) {
  /** Cuts some periods at each event, and gives the pieces with the longest first. */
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
   * The events that set its productivities, technology and rates. Stretches of one regime pose one
   * problem.
   */
  public List<Event> regime(List<Event> events) {
    return events.stream()
        .filter(e -> e.target() != Event.Target.CAPITAL && e.inForce(time()))
        .toList();
  }

  public EventTime time() {
    return EventTime.at(from);
  }

  /**
   * Whether households then wait for a change that is near enough to matter, so that nothing
   * settles.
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
