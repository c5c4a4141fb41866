package dev.oikos.input.scenario;

import dev.oikos.model.Event;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code events} list: the dates of each, which mean the same in any model. */
final class EventList {
  static final long LAST_PERIOD = 1_000_000_000_000L;
  private static final int MOST_EVENTS = 1000;

  final List<Event> events;
  final List<Section> sections;

  /** What an event does, without its dates. */
  record Change(int type, String target, Event.Operation operation, double value) {}

  /** Takes what reads the rest of an event that sets a number, and of one that scales something. */
  EventList(
      Section root,
      long periods,
      Function<Section, Change> setting,
      Function<Section, Change> scaling) {
    sections = root.sections("events", MOST_EVENTS);
    events = sections.stream().map(section -> read(section, periods, setting, scaling)).toList();
    IntStream.range(0, events.size()).forEach(this::noteTie);
  }

  /** Warns if an event holds instead of another only because it is later in the list. */
  private void noteTie(int later) {
    Event event = events.get(later);
    OptionalInt tie = IntStream.range(0, later).filter(i -> events.get(i).tiesWith(event)).max();
    if (tie.isPresent()) {
      Section section = sections.get(later);
      section.note(
          "to",
          "holds instead of %s only because it is later in the list: both set %s from period %s, and are announced together. Remove one, or announce one later"
              .formatted(
                  sections.get(tie.getAsInt()).name("to"), section.text("set"), event.period()));
    }
  }

  private static Event read(
      Section section,
      long periods,
      Function<Section, Change> setting,
      Function<Section, Change> scaling) {
    section.expectOnly("period", "until", "announced", "type", "scale", "by", "set", "to");
    boolean reform = section.has("set") || (section.has("to") && !section.has("scale"));
    section.require("period");
    long period = section.count("period", 0, 0, LAST_PERIOD);
    long until =
        section.has("until") ? section.count("until", 0, period + 1, LAST_PERIOD) : Event.FOR_EVER;
    boolean foreseen = reform || section.has("announced");
    long announced = foreseen ? section.count("announced", period, 0, LAST_PERIOD) : period;
    if (announced > period) {
      throw section.problem(
          "announced", "is after the event. Make it at most its period (" + period + ")");
    }
    if (reform) {
      section.refuse("scale", "cannot stand beside set. Make them two events");
      section.refuse("by", "goes with scale. With set, give the new value as to");
    } else {
      section.refuse("to", "goes with set. With scale, give the factor as by");
    }
    (reform ? Stream.of("set", "to") : Stream.of("scale", "by")).forEach(section::require);
    Change does = (reform ? setting : scaling).apply(section);
    if (period >= periods) {
      throw section.problem(
          "period", "is never reached. Make it less than simulation.periods (" + periods + ")");
    }
    long end = does.operation == Event.Operation.SCALE_ONCE ? period + 1 : until;
    return new Event(
        period, end, announced, foreseen, does.type, does.target, does.operation, does.value);
  }
}
