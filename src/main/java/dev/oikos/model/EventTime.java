package dev.oikos.model;

/**
 * A place in the calendar of events: a period, and the last period whose news has come. In a
 * simulation the two are the same. Training also looks ahead, to a period as it is expected from an
 * earlier one.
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
