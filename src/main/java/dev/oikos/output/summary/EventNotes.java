package dev.oikos.output.summary;

import dev.oikos.model.Event;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A scenario's events in words. */
public final class EventNotes {
  private static final int MOST_TOLD = 20;

  private EventNotes() {}

  /** A sentence for each of the first few, given the name of the type at each position. */
  public static List<String> sentences(List<Event> events, IntFunction<String> types) {
    List<String> sentences = new ArrayList<>();
    events.stream().limit(MOST_TOLD).forEach(each -> sentences.add(sentence(each, events, types)));
    if (events.size() > MOST_TOLD) {
      sentences.add("And " + TextFormat.count(events.size() - MOST_TOLD) + " more.");
    }
    return sentences;
  }

  private static String sentence(Event event, List<Event> events, IntFunction<String> types) {
    String until = event.until() == Event.FOR_EVER ? "" : " until " + event.until();
    String when =
        event.once() ? "In period " + event.period() : "From period " + event.period() + until;
    String whose =
        event.type() == Event.EVERYONE
            ? ""
            : " of type " + TextFormat.quote(types.apply(event.type()));
    String change = (event.sets() ? "set to " : "scaled by ") + TextFormat.exact(event.value());
    String news =
        event.announced() < event.period()
            ? "announced in period " + event.announced()
            : "a surprise";
    boolean repealed = events.stream().anyMatch(other -> other.repeals(event));
    return "%s, %s%s is %s, as %s"
            .formatted(when, event.name().replace('-', ' '), whose, change, news)
        + (repealed ? ", but later news overrules this." : ".");
  }
}
