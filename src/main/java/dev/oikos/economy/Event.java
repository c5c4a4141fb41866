package dev.oikos.economy;

import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A change to the economy at a date. It scales something, or sets one of the government's rates,
 * from {@code period} up to but not including {@code until}.
 *
 * @param announced the period in which it becomes known, as a surprise
 * @param foreseen whether households then know it in full, with its end. Otherwise they expect
 *     whatever holds now to last for ever
 * @param type the position of the household type that it applies to, or {@link #EVERYONE}
 * @param value the factor, or the rate
 */
public record Event(
    long period,
    long until,
    long announced,
    boolean foreseen,
    int type,
    Target target,
    double value) {
  public static final int EVERYONE = -1;

  /** The end of an event that has none. */
  public static final long FOR_EVER = Long.MAX_VALUE;

  /**
   * Of two events that set the same rate, the greater holds. That is the one that began later or,
   * if they began together, the one that was announced later.
   */
  public static final Comparator<Event> PRECEDENCE =
      Comparator.comparingLong(Event::period).thenComparingLong(Event::announced);

  /** What an event changes. Capital is scaled once. */
  public enum Target {
    TECHNOLOGY,
    LABOUR_PRODUCTIVITY,
    CAPITAL_PRODUCTIVITY,
    CAPITAL,
    LABOUR_TAX,
    PROGRESSIVITY,
    CAPITAL_TAX,
    SPENDING,
    PENSION,
    ESTATE_TAX,
    DEBT;

    public static Target of(FiscalInstrument instrument) {
      return valueOf(instrument.name());
    }
  }

  public boolean setsRate() {
    return FiscalInstrument.ALL.stream().anyMatch(instrument -> Target.of(instrument) == target);
  }

  public boolean inForce(EventTime time) {
    boolean endKnown = foreseen || target == Target.CAPITAL;
    return announced <= time.known()
        && period <= time.period()
        && (endKnown ? time.period() : time.known()) < until;
  }

  /** The periods in which it changes something. */
  public LongStream changes() {
    return target == Target.CAPITAL || until == FOR_EVER
        ? LongStream.of(period)
        : LongStream.of(period, until);
  }

  /**
   * Those of its {@link #changes} that households know of at a time, and that are still to come.
   */
  public LongStream awaited(EventTime time) {
    return foreseen && announced <= time.known()
        ? changes().filter(change -> change > time.period())
        : LongStream.empty();
  }

  /** Whether households in a period know that it changes something in the next. */
  public boolean comesAsForeseenAfter(long now) {
    return foreseen
        && announced <= now
        && (period == now + 1 || (until == now + 1 && target != Target.CAPITAL));
  }

  /** Whether households ever know of one of its changes before it comes. */
  public boolean awaitedAtAll() {
    return awaited(EventTime.at(announced)).findAny().isPresent();
  }

  /** The periods in which it is announced, begins or ends. */
  public LongStream dates() {
    return LongStream.concat(LongStream.of(announced), changes());
  }

  /** The periods in which households learn of it, or of its end if they did not foresee that. */
  public LongStream surprises() {
    return foreseen ? LongStream.of(announced) : dates();
  }

  /** The product of the factors in force for a type. */
  public static double factor(List<Event> events, Target target, int type, EventTime time) {
    double factor = 1;
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      if (event.target == target
          && (event.type == EVERYONE || event.type == type)
          && event.inForce(time)) {
        factor *= event.value;
      }
    }
    return factor;
  }

  /**
   * Whether this holds instead of another event from that one's first period to its last, because
   * it sets the same rate from the same period and was announced later.
   */
  public boolean repeals(Event other) {
    return startsWith(other) && announced > other.announced && until >= other.until;
  }

  /** Whether only their order in the list says which of two events holds. */
  public boolean tiesWith(Event other) {
    return startsWith(other) && announced == other.announced && value != other.value;
  }

  private boolean startsWith(Event other) {
    return period == other.period && target == other.target && setsRate();
  }

  /** Some rates as the events in force have set them, in the order of their {@link #PRECEDENCE}. */
  static FiscalRates rates(List<Event> events, FiscalRates before, EventTime time) {
    FiscalRates rates = before;
    for (Event event :
        events.stream().filter(each -> each.inForce(time)).sorted(PRECEDENCE).toList()) {
      for (FiscalInstrument instrument : FiscalInstrument.ALL) {
        rates = event.target == Target.of(instrument) ? instrument.set(rates, event.value) : rates;
      }
    }
    return rates;
  }
}
