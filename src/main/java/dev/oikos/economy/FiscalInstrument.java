package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/** One of a government's {@link Rates}. */
public enum FiscalInstrument {
  LABOUR_TAX,
  PROGRESSIVITY,
  CAPITAL_TAX,
  SPENDING;

  public static final List<FiscalInstrument> ALL = List.of(values());

  private static final Bounds SIGNED = Bounds.open(-1, 1);
  private static final Bounds UNSIGNED = new Bounds(0, true, 1, false);

  /**
   * The largest size that {@link #clip} leaves a rate, since 1 and −1 are themselves not allowed.
   */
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

  /** Whether the rate may be negative, which makes it a subsidy. */
  public boolean signed() {
    return this == LABOUR_TAX || this == CAPITAL_TAX;
  }

  /** The values that a scenario or a government may give the rate. */
  public Bounds bounds() {
    return signed() ? SIGNED : UNSIGNED;
  }

  public boolean allows(double value) {
    return bounds().allow(value);
  }

  public double clip(double value) {
    return Portable.clamp(value, signed() ? -NEAREST : 0, NEAREST);
  }

  /** The rate's key in a scenario. */
  public String key() {
    return "government." + TextFormat.keyword(this);
  }
}
