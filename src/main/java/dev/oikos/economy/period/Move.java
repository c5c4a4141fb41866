package dev.oikos.economy.period;

import dev.oikos.economy.GovernmentState;
import dev.oikos.model.EventTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one economy passes into the next period.
 *
 * @param technology the state of technology before the move
 * @param stream the key from which the move's random numbers descend
 * @param eventTime says which events are in force after the move
 * @param government its state after the move
 * @param restart how households are set up if an episode begins with the next period; otherwise
 *     null
 * @param quotas under balanced draws; null if each household draws independently
 */
public record Move(
    double technology,
    double nextTechnology,
    long stream,
    EventTime eventTime,
    GovernmentState government,
    @Nullable Restart restart,
    @Nullable Quotas quotas) {
  /** A move with independent draws. */
  public Move(
      double technology,
      double nextTechnology,
      long stream,
      EventTime eventTime,
      GovernmentState government,
      @Nullable Restart restart) {
    this(technology, nextTechnology, stream, eventTime, government, restart, null);
  }

  /** Gives every economy the same quotas, so that one without the events has the same draws. */
  public static List<Move> balanced(List<Move> moves, Quotas quotas) {
    List<Move> balanced = new ArrayList<>(moves.size());
    for (Move m : moves) {
      balanced.add(
          new Move(
              m.technology,
              m.nextTechnology,
              m.stream,
              m.eventTime,
              m.government,
              m.restart,
              quotas));
    }
    return balanced;
  }
}
