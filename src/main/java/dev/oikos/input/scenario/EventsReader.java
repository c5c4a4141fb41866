package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Scaled;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.TypeSpec;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.util.io.Bounds;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code events} list. */
final class EventsReader {
  private static final int MOST_EVENTS = 1000;
  private static final long LAST_PERIOD = 1_000_000_000_000L;

  final List<Event> events;
  private final List<String> types;
  private final Treasury government;
  private final Section economy;
  private final List<Section> sections;

  /** What an event does, without its dates. */
  private record Change(int type, String target, Event.Operation operation, double value) {}

  EventsReader(Section root, List<TypeSpec> types, Treasury government, long periods) {
    this.types = types.stream().map(TypeSpec::name).toList();
    this.government = government;
    economy = root.section("economy");
    sections = root.sections("events", MOST_EVENTS);
    events = sections.stream().map(section -> read(section, periods)).toList();
    IntStream.range(0, events.size()).forEach(this::noteTie);
  }

  /** What a scenario's events give for a key, before they are read and checked. */
  static Set<String> given(Config scenario, String key) {
    Set<String> values = new HashSet<>();
    if (scenario.root().get("events") instanceof ConfigList list) {
      for (ConfigValue item : list) {
        if (item instanceof ConfigObject event && event.containsKey(key)) {
          values.add(String.valueOf(event.unwrapped().get(key)));
        }
      }
    }
    return values;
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

  private Event read(Section section, long periods) {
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
    Change does = reform ? setting(section) : scaling(section);
    if (period >= periods) {
      throw section.problem(
          "period", "is never reached. Make it less than simulation.periods (" + periods + ")");
    }
    long end = does.operation == Event.Operation.SCALE_ONCE ? period + 1 : until;
    return new Event(
        period, end, announced, foreseen, does.type, does.target, does.operation, does.value);
  }

  private Change scaling(Section section) {
    section.refuse("to", "goes with set. With scale, give the factor as by");
    Stream.of("scale", "by").forEach(section::require);
    int type =
        section.has("type") ? types.indexOf(section.choice("type", "", types)) : Event.EVERYONE;
    String target = section.choice("scale", "", Scaled.ALL);
    boolean technology = target.equals(Scaled.TECHNOLOGY);
    boolean once = target.equals(Scaled.CAPITAL);
    double factor = section.number("by", 1, new Bounds(0, !technology, 1000, true));
    if (technology) {
      section.refuse("type", "does not apply: technology is common to all. Remove it");
    }
    if (once) {
      section.refuse("until", "does not apply: capital is scaled once. Remove it");
    }
    return new Change(
        type, target, once ? Event.Operation.SCALE_ONCE : Event.Operation.SCALE, factor);
  }

  private Change setting(Section section) {
    section.refuse("scale", "cannot stand beside set. Make them two events");
    section.refuse("by", "goes with scale. With set, give the new rate as to");
    section.refuse("type", "does not apply: the government's rates are common to all. Remove it");
    Stream.of("set", "to").forEach(section::require);
    if (section.is("set", "government.transfer")) {
      throw section.problem(
          "set",
          "is government.transfer, which follows from the budget. Set a tax or the spending");
    }
    List<String> keys = FiscalInstrument.ALL.stream().map(FiscalInstrument::key).toList();
    FiscalInstrument instrument =
        FiscalInstrument.ALL.get(keys.indexOf(section.choice("set", "", keys)));
    if (!government.sets(instrument)) {
      String why =
          instrument.scope() == FiscalInstrument.Scope.WITH_LIFE
              ? "needs households that age. Set life, or another rate"
              : "is %s. Set another rate, or government.balance = transfer"
                  .formatted(GovernmentReader.BALANCING);
      throw section.problem("set", "is " + instrument.key() + ", which " + why);
    }
    double rate = section.number("to", 0, instrument.bounds());
    return new Change(Event.EVERYONE, instrument.key(), Event.Operation.SET, rate);
  }

  /**
   * Refuses reforms if the rates that hold after the last of them cannot be kept for ever. Rates
   * that hold only for a while are not checked, since the economy may pay for them out of its
   * capital.
   */
  void checkReforms(Model model, PopulationReader population) {
    for (int i = 0; i < events.size(); i++) {
      if (events.get(i).target().equals(FiscalInstrument.PENSION.key())) {
        Rates reformed = FiscalInstrument.PENSION.set(government.rates(), events.get(i).value());
        population.steadyStates.checkPension(reformed, blame(i));
      }
    }
    Rates last = new Regimes(model).rates(EventTime.at(LAST_PERIOD));
    if (last.equals(government.rates())) {
      return;
    }
    int latest =
        IntStream.range(0, events.size())
            .boxed()
            .filter(i -> events.get(i).sets() && events.get(i).until() == Event.FOR_EVER)
            .max(Comparator.comparing(events::get, Event.PRECEDENCE).thenComparing(i -> i))
            .orElseThrow();
    SteadyState steady = population.steadyStates.under(last);
    population.steadyStates.checkDebt(last, steady, blame(latest));
    GovernmentReader.check(model, population, last, steady, blame(latest));
    EconomyReader.checkLimit(economy, model, population, steady, LAST_PERIOD);
  }

  private GovernmentReader.Blame blame(int event) {
    return (cause, why) -> sections.get(event).problem("to", "makes " + why);
  }
}
