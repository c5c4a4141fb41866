package dev.oikos.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A change to a model at a date. It sets or scales a named number from {@code period} up to but not
 * including {@code until}, or scales a state once.
 *
 * @param announced the period in which it becomes known, as a surprise
 * @param foreseen whether agents then know it in full, with its end. Otherwise they expect whatever
 *     holds now to last for ever
 * @param type the position of the type of agent that it applies to, or {@link #EVERYONE}
 * @param target what it changes, by the key with which a scenario names it
 * @param value the new value, or the factor
 */
public record Event(
    long period,
    long until,
    long announced,
    boolean foreseen,
    int type,
    String target,
    Operation operation,
    double value) {
  public static final int EVERYONE = -1;

  /** The end of an event that has none. */
  public static final long FOR_EVER = Long.MAX_VALUE;

  /**
   * Of two events that set the same number, the greater holds. That is the one that began later or,
   * if they began together, the one that was announced later.
   */
  public static final Comparator<Event> PRECEDENCE =
      Comparator.comparingLong(Event::period).thenComparingLong(Event::announced);

  /** What an event does to its target. */
  public enum Operation {
    SET,
    SCALE,
    /**
     * Scales a state as the period begins. The state then moves on from there, so there is no end.
     */
    SCALE_ONCE
  }

  public boolean sets() {
    return operation == Operation.SET;
  }

  public boolean once() {
    return operation == Operation.SCALE_ONCE;
  }

  /** The target's key without its section. */
  public String name() {
    return target.substring(target.lastIndexOf('.') + 1);
  }

  public boolean inForce(EventTime time) {
    boolean endKnown = foreseen || once();
    return announced <= time.known()
        && period <= time.period()
        && (endKnown ? time.period() : time.known()) < until;
  }

  /** The periods in which it changes something. */
  public LongStream changes() {
    return once() || until == FOR_EVER ? LongStream.of(period) : LongStream.of(period, until);
  }

  /** Those of its {@link #changes} that agents know of at a time, and that are still to come. */
  public LongStream awaited(EventTime time) {
    return foreseen && announced <= time.known()
        ? changes().filter(change -> change > time.period())
        : LongStream.empty();
  }

  /** Whether agents in a period know that it changes something in the next. */
  public boolean comesAsForeseenAfter(long now) {
    return foreseen && announced <= now && (period == now + 1 || (until == now + 1 && !once()));
  }

  /** Whether agents ever know of one of its changes before it comes. */
  public boolean awaitedAtAll() {
    return awaited(EventTime.at(announced)).findAny().isPresent();
  }

  /** The periods in which it is announced, begins or ends. */
  public LongStream dates() {
    return LongStream.concat(LongStream.of(announced), changes());
  }

  /** The periods in which agents learn of it, or of its end if they did not foresee that. */
  public LongStream surprises() {
    return foreseen ? LongStream.of(announced) : dates();
  }

  /** The product of the factors in force for a type. */
  public static double factor(List<Event> events, String target, int type, EventTime time) {
    double factor = 1;
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      if (!event.sets()
          && event.target.equals(target)
          && (event.type == EVERYONE || event.type == type)
          && event.inForce(time)) {
        factor *= event.value;
      }
    }
    return factor;
  }

  /**
   * Whether this holds instead of another event from that one's first period to its last, because
   * it sets the same number from the same period and was announced later.
   */
  public boolean repeals(Event other) {
    return startsWith(other) && announced > other.announced && until >= other.until;
  }

  /** Whether only their order in the list says which of two events holds. */
  public boolean tiesWith(Event other) {
    return startsWith(other) && announced == other.announced && value != other.value;
  }

  private boolean startsWith(Event other) {
    return period == other.period && target.equals(other.target) && type == other.type && sets();
  }

  /** A number as the events in force have set it, or its usual value if none has. */
  public static double setting(List<Event> events, String target, double usual, EventTime time) {
    return events.stream()
        .filter(event -> event.sets() && event.target.equals(target) && event.inForce(time))
        .sorted(PRECEDENCE)
        .reduce((earlier, later) -> later)
        .map(Event::value)
        .orElse(usual);
  }
}
