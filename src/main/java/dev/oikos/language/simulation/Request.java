package dev.oikos.language.simulation;

import dev.oikos.model.EventTime;
import dev.oikos.model.Values;

/**
 * What the market tells agents in one round trip, and what it wants to know.
 *
 * @param values the market's variables in their slots; NaN where they are not yet known
 * @param aggregates the slots of the measures that it asks for
 */
record Request(double[] values, EventTime events, int[] aggregates, Purpose purpose)
    implements Values {
  /** Why it asks. */
  enum Purpose {
    /** It looks ahead to the next period, and will ask again about any answer that is no number. */
    AHEAD,
    /** It is trying prices, which may be such that nobody could act. */
    TRIAL,
    /** These are the period's own values, so anything that is no number ends the run. */
    FINAL,
    /** The values are final, and agents are to send their letters. */
    SEND
  }
}
