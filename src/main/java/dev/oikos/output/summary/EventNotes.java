package dev.oikos.output.summary;

import dev.oikos.model.Event;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A scenario's events in words. */
public final class EventNotes {
  private static final int MOST_TOLD = 20;

  private EventNotes() {}

  /** A sentence for each of the first few, given the name of the type at each position. */
  public static List<String> sentences(List<Event> events, IntFunction<String> types) {
    int untold = events.size() - MOST_TOLD;
    return Stream.concat(
            events.stream().limit(MOST_TOLD).map(event -> sentence(event, events, types)),
            untold > 0
                ? Stream.of("And " + TextFormat.count(untold) + " more.")
                : Stream.<String>empty())
        .toList();
  }

  private static String sentence(Event event, List<Event> events, IntFunction<String> types) {
    boolean once = event.once();
    return (once ? "In period " : "From period ")
        + event.period()
        + (once || event.until() == Event.FOR_EVER ? "" : " until " + event.until())
        + ", "
        + event.name().replace('-', ' ')
        + (event.type() == Event.EVERYONE
            ? ""
            : " of type " + TextFormat.quote(types.apply(event.type())))
        + (event.sets() ? " is set to " : " is scaled by ")
        + TextFormat.exact(event.value())
        + (event.announced() < event.period()
            ? ", as announced in period " + event.announced()
            : ", as a surprise")
        + (events.stream().anyMatch(other -> other.repeals(event))
            ? ", but later news overrules this."
            : ".");
  }
}
