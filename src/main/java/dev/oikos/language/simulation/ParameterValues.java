package dev.oikos.language.simulation;

import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.FiniteChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Says what each parameter is at a time, for the market and for each type.
 *
 * <p>The first of these holds: an event on the type, the type's own value, an event on all, the
 * scenario's value, and the model's formula. Events that scale the parameter then apply to that.
 */
public final class ParameterValues {
  /** Stands for the market, in place of a type's position. */
  public static final int COMMON = Event.EVERYONE;

  private final WrittenModel model;
  private final Equations equations;
  private final long[] dates;
  private final Map<Long, double[]> common = new ConcurrentHashMap<>();
  private final Map<List<Long>, Own> ofTypes = new ConcurrentHashMap<>();
  private final Map<List<Object>, FiniteChain> chains = new ConcurrentHashMap<>();

  /** A type's parameters, and their slots. */
  private record Own(int[] slots, double[] values) {}

  ParameterValues(WrittenModel model, Equations equations) {
    this.model = model;
    this.equations = equations;
    LongStream changes = model.events().stream().flatMapToLong(Event::changes);
    dates = LongStream.concat(LongStream.of(-1), changes).distinct().sorted().toArray();
  }

  /** A time in each stretch of periods over which no parameter changes. */
  public List<EventTime> regimes() {
    return LongStream.of(dates).mapToObj(EventTime::at).toList();
  }

  /**
   * The latest date of a change. Agents on rules do not look ahead, so news makes no difference.
   */
  private long date(EventTime time) {
    int found = Arrays.binarySearch(dates, time.period());
    return dates[found < 0 ? -found - 2 : found];
  }

  /** A new array with a number for each slot, in which the common parameters are known. */
  public double[] common(EventTime time) {
    return common.computeIfAbsent(date(time), date -> find(COMMON, EventTime.at(date))).clone();
  }

  /** A copy of the market's values, in which a type's parameters are known too. */
  public double[] forType(int type, double[] market, EventTime time) {
    Own own =
        ofTypes.computeIfAbsent(
            List.of((long) type, date(time)),
            unused -> {
              double[] all = find(type, EventTime.at(date(time)));
              int[] slots = parameters(type).mapToInt(Variable::slot).toArray();
              return new Own(slots, IntStream.of(slots).mapToDouble(slot -> all[slot]).toArray());
            });
    double[] values = market.clone();
    for (int i = 0; i < own.slots.length; i++) {
      values[own.slots[i]] = own.values[i];
    }
    return values;
  }

  private Stream<Variable> parameters(int type) {
    String kind = type == COMMON ? Variable.MARKET : model.types().get(type).kind();
    return equations.needs().order().stream()
        .filter(each -> each.kind().equals(kind) && each.is(Meaning.Parameter.class));
  }

  private double[] find(int type, EventTime time) {
    double[] values = new double[equations.variables().size()];
    Arrays.fill(values, Double.NaN);
    for (Variable parameter : parameters(type).toList()) {
      double value = ((Meaning.Parameter) parameter.meaning()).value().value(values);
      value = set(parameter, value, model.parameters(), COMMON, time);
      if (type != COMMON) {
        value = set(parameter, value, model.types().get(type).parameters(), type, time);
      }
      values[parameter.slot()] =
          value * Event.factor(model.events(), Setting.PREFIX + parameter.name(), type, time);
    }
    return values;
  }

  private double set(
      Variable parameter, double usual, List<Setting> settings, int type, EventTime time) {
    double given =
        settings.stream()
            .filter(each -> each.parameter().equals(parameter.name()))
            .mapToDouble(Setting::value)
            .findAny()
            .orElse(usual);
    List<Event> own = model.events().stream().filter(event -> event.type() == type).toList();
    return Event.setting(own, Setting.PREFIX + parameter.name(), given, time);
  }

  /**
   * A chain, at the parameters among some values.
   *
   * @throws IllegalArgumentException with the reason and the mend, if they make none
   */
  FiniteChain chain(Meaning.Chain chain, double[] values) {
    List<Object> key = new ArrayList<>(List.of(chain.form()));
    double[] arguments = new double[chain.arguments().size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = chain.arguments().get(i).value(values);
      key.add(arguments[i]);
    }
    return chains.computeIfAbsent(key, unused -> chain.form().of(arguments));
  }

  /** Whether any event changes a parameter that a variable depends on. */
  boolean eventsReach(Variable variable) {
    return equations
        .needs()
        .behind(variable.slot())
        .anyMatch(
            each ->
                model.events().stream()
                    .anyMatch(event -> event.target().equals(Setting.PREFIX + each.name())));
  }
}
