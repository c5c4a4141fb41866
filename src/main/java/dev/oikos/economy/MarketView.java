package dev.oikos.economy;

import dev.oikos.model.EventTime;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;

/**
 * What every household of one economy sees in one period.
 *
 * @param eventTime which says what events are in force
 * @param stream the key from which this economy's individual draws of this period descend
 */
public record MarketView(
    Prices prices,
    Shifts shifts,
    News news,
    EventTime eventTime,
    double unemployment,
    double pastMeanConsumption,
    long stream)
    implements Values {

  public long key(Draws.Purpose purpose) {
    return Draws.bits(stream, purpose.ordinal());
  }
}
