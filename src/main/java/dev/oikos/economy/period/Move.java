package dev.oikos.economy.period;

import dev.oikos.model.EventTime;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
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
 * @param fifths if the first event became known in the period that is ending, the levels of capital
 *     by which households are ranked in it; otherwise empty
 */
public record Move(
    double technology,
    double nextTechnology,
    long stream,
    EventTime eventTime,
    GovernmentState government,
    @Nullable Restart restart,
    double[] fifths)
    implements Values {
  long key(Draws.Purpose purpose) {
    return Draws.bits(stream, purpose.ordinal());
  }
}
