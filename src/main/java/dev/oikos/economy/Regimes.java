package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Says, for any time, which rates and productivities the events have brought about, and which
 * changes households know to be coming. A regime is what holds between two dates of the calendar.
 */
public final class Regimes {
  private final Model model;
  private final long[] dates;
  private final Regime before;
  private final Map<EventTime, Regime> byLatestDates = new ConcurrentHashMap<>();

  private record Regime(Shifts shifts, Rates rates, List<News.Awaited> awaited, long[] past) {}

  public Regimes(Model model) {
    this.model = model;
    dates = model.events().stream().flatMapToLong(Event::dates).distinct().sorted().toArray();
    before = new Regime(Shifts.NONE, model.economy().government().rates(), List.of(), new long[0]);
  }

  public Shifts at(EventTime time) {
    return regime(time).shifts;
  }

  /** The scenario's rates, as events have set them. */
  public Rates rates(EventTime time) {
    return regime(time).rates;
  }

  public News news(EventTime time) {
    Regime regime = regime(time);
    return News.of(regime.awaited, regime.past, time.period());
  }

  /**
   * What households see once the markets have cleared for a supply.
   *
   * @param technology the state of its process
   */
  public MarketView market(
      EventTime time,
      double technology,
      Supply supply,
      Rates rates,
      double pastConsumption,
      long stream) {
    Economy economy = model.economy();
    Shifts shifts = at(time);
    Prices prices =
        Prices.of(
            economy, shifts.technology() * economy.technology().level(technology), supply, rates);
    return new MarketView(
        prices, shifts, news(time), time, supply.unemployment(), pastConsumption, stream);
  }

  private Regime regime(EventTime time) {
    return dates.length == 0 || time.known() < dates[0]
        ? before
        : byLatestDates.computeIfAbsent(
            new EventTime(latest(time.period()), latest(time.known())), this::find);
  }

  private long latest(long period) {
    int found = Arrays.binarySearch(dates, period);
    return dates[found < 0 ? -found - 2 : found];
  }

  private Regime find(EventTime time) {
    List<Event> events = model.events();
    double technology = Event.factor(events, Scaled.TECHNOLOGY, Event.EVERYONE, time);
    double labour = mean(Column.LABOUR_PRODUCTIVITY, time);
    Shifts shifts = new Shifts(technology, labour, mean(Column.CAPITAL_PRODUCTIVITY, time));
    Rates rates =
        FiscalInstrument.rates(
            each -> Event.setting(events, each.key(), each.of(before.rates), time));
    return new Regime(shifts, rates, News.awaited(events, time), News.past(events, time));
  }

  private double mean(Column productivity, EventTime time) {
    double plain = 0;
    double after = 0;
    for (int type = 0; type < model.types().size(); type++) {
      TypeSpec spec = model.types().get(type);
      double supplied = spec.members() * productivity.of(spec);
      plain += supplied;
      after += supplied * productivity.factor(model.events(), type, time);
    }
    // Gains and losses that cancel leave exactly one, and so nothing to observe.
    return Math.abs(after - plain) <= 1e-9 * plain ? 1 : after / plain;
  }
}
