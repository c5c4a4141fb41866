package dev.oikos.economy;

import dev.oikos.model.EventTime;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
import java.util.LinkedHashMap;
import java.util.Map;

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

  @Override
  public Map<String, Double> named() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("rental_rate", prices.rentalRate());
    named.put("wage", prices.wage());
    return named;
  }

  public long key(Draws.Purpose purpose) {
    return Draws.bits(stream, purpose.ordinal());
  }
}
