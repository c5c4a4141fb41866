package dev.oikos.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A range of periods.
 *
 * @param from the first period
 * @param until the period after the last
 */
public record Stretch(long from, long until) {
  /**
   * Cuts this at every date of an event, and where an announced change comes within a horizon.
   * Returns the pieces, the longest first.
   */
  public List<Stretch> cutAt(List<Event> events, long horizon) {
    LongStream.Builder cuts = LongStream.builder();
    for (Event event : events) {
      event.dates().forEach(cuts);
      long known = event.announced();
      event.awaited(EventTime.at(known)).map(at -> Math.max(known, at - horizon)).forEach(cuts);
    }
    return cutAt(cuts.build()).stream()
        .sorted(Comparator.comparingLong(piece -> -piece.length()))
        .toList();
  }

  /** Cuts this at those of some periods that lie within it. Returns the pieces in order. */
  public List<Stretch> cutAt(LongStream cuts) {
    LongStream inside = cuts.filter(cut -> cut > from && cut < until);
    long[] ends =
        LongStream.concat(LongStream.of(from, until), inside).distinct().sorted().toArray();
    return IntStream.range(1, ends.length)
        .mapToObj(i -> new Stretch(ends[i - 1], ends[i]))
        .toList();
  }

  /**
   * The lasting events that are in force at its start. In two pieces with the same such events,
   * agents face the same problem.
   */
  public List<Event> regime(List<Event> events) {
    return events.stream().filter(e -> !e.once() && e.inForce(time())).toList();
  }

  public EventTime time() {
    return EventTime.at(from);
  }

  /**
   * Whether agents at its start expect a change within a horizon. The economy is then not
   * stationary.
   */
  public boolean waits(List<Event> events, long horizon) {
    return events.stream()
        .flatMapToLong(event -> event.awaited(time()))
        .anyMatch(change -> change - from <= horizon);
  }

  public long length() {
    return until - from;
  }

  public boolean holds(double period) {
    return period >= from && period < until;
  }
}
