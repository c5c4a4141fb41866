package dev.oikos.economy.summary;

import dev.oikos.economy.Model;
import dev.oikos.model.Event;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.stream.Stream;

/** A scenario's events in words. */
final class EventNotes {
  private static final int MOST_TOLD = 20;

  private EventNotes() {}

  static List<String> sentences(Model model) {
    int untold = model.events().size() - MOST_TOLD;
    return Stream.concat(
            model.events().stream().limit(MOST_TOLD).map(event -> sentence(model, event)),
            untold > 0
                ? Stream.of("And " + TextFormat.count(untold) + " more.")
                : Stream.<String>empty())
        .toList();
  }

  private static String sentence(Model model, Event event) {
    boolean once = event.once();
    return (once ? "In period " : "From period ")
        + event.period()
        + (once || event.until() == Event.FOR_EVER ? "" : " until " + event.until())
        + ", "
        + event.name().replace('-', ' ')
        + (event.type() == Event.EVERYONE
            ? ""
            : " of type " + TextFormat.quote(model.types().get(event.type()).name()))
        + (event.sets() ? " is set to " : " is scaled by ")
        + TextFormat.exact(event.value())
        + (event.announced() < event.period()
            ? ", as announced in period " + event.announced()
            : ", as a surprise")
        + (model.events().stream().anyMatch(other -> other.repeals(event))
            ? ", but later news overrules this."
            : ".");
  }
}
