package dev.oikos.output.summary;

import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A scenario's events in words, and whether its run is long enough to weigh them. */
final class EventNotes {
  private static final int MOST_TOLD = 20;

  /** What the periods after the run's end may count for, against all from the first news on. */
  private static final double MOST_UNSEEN = 0.01;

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
    boolean once = event.target() == Event.Target.CAPITAL;
    return (once ? "In period " : "From period ")
        + event.period()
        + (once || event.until() == Event.FOR_EVER ? "" : " until " + event.until())
        + ", "
        + TextFormat.keyword(event.target()).replace('-', ' ')
        + (event.type() == Event.EVERYONE
            ? ""
            : " of type " + TextFormat.quote(model.types().get(event.type()).name()))
        + (event.setsRate() ? " is set to " : " is scaled by ")
        + TextFormat.exact(event.value())
        + (event.announced() < event.period()
            ? ", as announced in period " + event.announced()
            : ", as a surprise")
        + (model.events().stream().anyMatch(other -> other.repeals(event))
            ? ", but later news overrules this."
            : ".");
  }

  /** A warning, if the run ends while what follows an event still counts. */
  static Optional<String> cutShort(Model model, long periods) {

    double discount = model.mostPatience();
    long first = model.events().stream().mapToLong(Event::announced).min().orElse(0);
    long enough = first + (long) Math.ceil(Portable.log(MOST_UNSEEN) / Portable.log(discount));
    return model.events().isEmpty() || periods >= enough
        ? Optional.empty()
        : Optional.of(
            "The run ends too soon after the first event for its welfare effects, which leave out all that comes later and may be far off. Simulate longer (--set simulation.periods="
                + enough
                + ").");
  }
}
