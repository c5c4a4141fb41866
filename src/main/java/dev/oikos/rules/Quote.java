package dev.oikos.rules;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Variable;
import dev.oikos.numeric.Draws;

/**
 * What every household of one economy sees in one period.
 *
 * @param eventPeriod the period whose events are in force
 * @param stream the key from which this economy's individual draws of this period descend
 */
public record Quote(
    Prices prices,
    Shifts shifts,
    long eventPeriod,
    double unemployment,
    double pastMeanConsumption,
    long stream) {

  public long key(Draws.Purpose purpose) {
    return Draws.bits(stream, purpose.ordinal());
  }

  /**
   * A variable that is the same for all households of one type.
   *
   * @param shifted whether the observer sees the events' shift of technology by itself
   */
  public double common(Variable variable, Preferences preferences, boolean shifted) {
    return switch (variable) {
      case AGGREGATE_CAPITAL -> prices.capital();
      case AGGREGATE_LABOUR -> prices.labour();
      case TECHNOLOGY -> prices.technology() / (shifted ? shifts.technology() : 1);
      case TECHNOLOGY_SHIFT, LABOUR_SHIFT, CAPITAL_SHIFT -> shifts.of(variable);
      case DISCOUNT -> preferences.discount();
      case LEISURE_WEIGHT -> preferences.leisureWeight();
      case RISK_AVERSION -> preferences.riskAversion();
      default -> throw new IllegalArgumentException(variable + " differs between households");
    };
  }
}
