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
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the built-in economy's events. */
final class EventsReader {
  final List<Event> events;
  private final List<String> types;
  private final Treasury government;
  private final Section economy;
  private final List<Section> sections;

  EventsReader(Section root, List<TypeSpec> types, Treasury government, long periods) {
    this.types = types.stream().map(TypeSpec::name).toList();
    this.government = government;
    economy = root.section("economy");
    EventList list = new EventList(root, periods, this::setting, this::scaling);
    sections = list.sections;
    events = list.events;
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

  private EventList.Change scaling(Section section) {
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
    return new EventList.Change(
        type, target, once ? Event.Operation.SCALE_ONCE : Event.Operation.SCALE, factor);
  }

  private EventList.Change setting(Section section) {
    section.refuse("type", "does not apply: the government's rates are common to all. Remove it");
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
    return new EventList.Change(Event.EVERYONE, instrument.key(), Event.Operation.SET, rate);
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
    Rates last = new Regimes(model).rates(EventTime.at(EventList.LAST_PERIOD));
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
    EconomyReader.checkLimit(economy, model, population, steady, EventList.LAST_PERIOD);
  }

  private GovernmentReader.Blame blame(int event) {
    return (cause, why) -> sections.get(event).problem("to", "makes " + why);
  }
}
