package dev.oikos.economy;

/**
 * A place in the calendar of events. In a run both periods are the present one. Training also looks
 * ahead, to a period as it is expected from an earlier one.
 *
 * @param known the last period whose news has come
 */
public record EventTime(long period, long known) {
  /** Before any event is known. */
  public static final EventTime NO_EVENTS = at(-1);

  public static EventTime at(long period) {
    return new EventTime(period, period);
  }

  /** Whether it is a period as it is expected from an earlier one. */
  public boolean looksAhead() {
    return period > known;
  }

  /** So many periods later, if no news comes. */
  public EventTime ahead(long periods) {
    return new EventTime(period + periods, known);
  }
}
