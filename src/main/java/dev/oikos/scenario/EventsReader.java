package dev.oikos.scenario;

import dev.oikos.economy.Event;
import dev.oikos.economy.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads the {@code events} list. */
final class EventsReader {
  private static final int MOST_EVENTS = 1000;
  private static final long LAST_PERIOD = 1_000_000_000_000L;

  private EventsReader() {}

  static List<Event> read(Section root, List<TypeSpec> types, long periods) {
    List<String> names = types.stream().map(TypeSpec::name).toList();
    List<Event> events = new ArrayList<>();
    for (Section section : root.sections("events", MOST_EVENTS)) {
      section.expect("period", "until", "type", "scale", "by");
      section.finish();
      Stream.of("period", "scale", "by").forEach(section::require);
      long period = section.count("period", 0, 0, LAST_PERIOD);
      long until =
          section.has("until")
              ? section.count("until", 0, period + 1, LAST_PERIOD)
              : Long.MAX_VALUE;
      int type =
          section.has("type") ? names.indexOf(section.choice("type", "", names)) : Event.EVERYONE;
      Event.Target target = section.choice("scale", Event.Target.TECHNOLOGY);
      boolean technology = target == Event.Target.TECHNOLOGY;
      double factor = section.number("by", 1, new Bounds(0, !technology, 1000, true));
      if (technology && type != Event.EVERYONE) {
        throw section.problem("type", "does not apply: technology is common to all. Remove it");
      }
      if (target == Event.Target.CAPITAL) {
        if (section.has("until")) {
          throw section.problem("until", "does not apply: capital is scaled once. Remove it");
        }
        until = period + 1;
      }
      if (period >= periods) {
        throw section.problem(
            "period", "is never reached. Make it less than simulation.periods (" + periods + ")");
      }
      events.add(new Event(period, until, type, target, factor));
    }
    return List.copyOf(events);
  }
}
