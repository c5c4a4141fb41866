package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.io.TextFormat;
import dev.oikos.numeric.Portable;
import java.util.List;

/** One of a government's {@link Rates}. */
public enum Lever {
  LABOUR_TAX,
  PROGRESSIVITY,
  CAPITAL_TAX,
  SPENDING;

  public static final List<Lever> ALL = List.of(values());

  /** The largest size of a rate that has been clipped to its range. */
  private static final double NEAREST = 0.99;

  public double of(Rates rates) {
    return switch (this) {
      case LABOUR_TAX -> rates.labourTax();
      case PROGRESSIVITY -> rates.progressivity();
      case CAPITAL_TAX -> rates.capitalTax();
      case SPENDING -> rates.spending();
    };
  }

  public Rates set(Rates rates, double value) {
    return switch (this) {
      case LABOUR_TAX -> rates.withLabourTax(value);
      case PROGRESSIVITY -> rates.withProgressivity(value);
      case CAPITAL_TAX -> rates.withCapitalTax(value);
      case SPENDING -> rates.withSpending(value);
    };
  }

  /**
   * Whether it may be negative, as a subsidy, down to but not including −1. Every rate is below 1.
   */
  public boolean signed() {
    return this == LABOUR_TAX || this == CAPITAL_TAX;
  }

  public boolean allows(double value) {
    return value < 1 && (signed() ? value > -1 : value >= 0);
  }

  public double clip(double value) {
    return Portable.clamp(value, signed() ? -NEAREST : 0, NEAREST);
  }

  /** Its key in a scenario. */
  public String key() {
    return "government." + TextFormat.keyword(this);
  }
}
