package dev.oikos.economy;

import java.util.List;

/**
 * A surprise that scales something from one period until before another.
 *
 * @param type the position of the household type that it strikes, or {@link #EVERYONE}
 */
public record Event(long period, long until, int type, Target target, double factor) {
  public static final int EVERYONE = -1;

  /** A period in which no event is in force. */
  public static final long NO_EVENTS = -1;

  /** What an event scales. Capital is scaled once. */
  public enum Target {
    TECHNOLOGY,
    LABOUR_PRODUCTIVITY,
    CAPITAL_PRODUCTIVITY,
    CAPITAL
  }

  /** The product of the factors in force for a type in a period. */
  public static double factor(List<Event> events, Target target, int type, long period) {
    double factor = 1;
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      boolean inForce = event.period <= period && period < event.until;
      if (inForce && event.target == target && (event.type == EVERYONE || event.type == type)) {
        factor *= event.factor;
      }
    }
    return factor;
  }
}
