package dev.oikos.analysis;

import dev.oikos.economy.Event;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The periods from one until before another, between which no event begins or ends. */
public record Stretch(long from, long until) {
  /** Cuts some periods at each event, and gives the pieces with the longest first. */
  public static List<Stretch> between(List<Event> events, long from, long until) {
    LongStream cuts =
        events.stream()
            .flatMapToLong(
                e ->
                    e.target() == Event.Target.CAPITAL
                        ? LongStream.of(e.period())
                        : LongStream.of(e.period(), e.until()));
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
   * The events that set its productivities and technology. Stretches of one regime pose one
   * problem.
   */
  public List<Event> regime(List<Event> events) {
    return events.stream()
        .filter(e -> e.target() != Event.Target.CAPITAL && e.period() <= from && from < e.until())
        .toList();
  }

  public long length() {
    return until - from;
  }

  public boolean holds(double period) {
    return period >= from && period < until;
  }
}
