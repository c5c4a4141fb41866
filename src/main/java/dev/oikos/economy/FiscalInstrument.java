package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/** One of a government's {@link FiscalRates}. */
public enum FiscalInstrument {
  LABOUR_TAX,
  PROGRESSIVITY,
  CAPITAL_TAX,
  SPENDING,
  PENSION,
  ESTATE_TAX,
  DEBT;

  public static final List<FiscalInstrument> ALL = List.of(values());

  private static final Bounds SIGNED = Bounds.open(-1, 1);
  private static final Bounds UNSIGNED = new Bounds(0, true, 1, false);

  /**
   * The largest size that {@link #clip} leaves a rate, since 1 and −1 are themselves not allowed.
   */
  private static final double NEAREST = 0.99;

  public double of(FiscalRates rates) {
    return switch (this) {
      case LABOUR_TAX -> rates.labourTax();
      case PROGRESSIVITY -> rates.progressivity();
      case CAPITAL_TAX -> rates.capitalTax();
      case SPENDING -> rates.spending();
      case PENSION -> rates.pension();
      case ESTATE_TAX -> rates.estateTax();
      case DEBT -> rates.debt();
    };
  }

  public FiscalRates set(FiscalRates rates, double value) {
    Rates taxes = rates.taxes();
    return switch (this) {
      case LABOUR_TAX -> rates.with(taxes.withLabourTax(value));
      case PROGRESSIVITY -> rates.with(taxes.withProgressivity(value));
      case CAPITAL_TAX -> rates.with(taxes.withCapitalTax(value));
      case SPENDING -> rates.with(taxes.withSpending(value));
      case PENSION -> rates.withPension(value);
      case ESTATE_TAX -> new FiscalRates(taxes, rates.pension(), value, rates.debt());
      case DEBT -> rates.withDebt(value);
    };
  }

  /** Whether the rate may be negative, which makes a tax a subsidy, and a debt a fund. */
  public boolean signed() {
    return this == LABOUR_TAX || this == CAPITAL_TAX || this == DEBT;
  }

  /** Whether it needs households that age. */
  public boolean needsLife() {
    return this == PENSION || this == ESTATE_TAX;
  }

  /** Whether only some economies have it: those with ages, or with public debt. */
  public boolean optional() {
    return needsLife() || this == DEBT;
  }

  /** The values that a scenario or a government may give the rate. */
  public Bounds bounds() {
    return switch (this) {
      case LABOUR_TAX, CAPITAL_TAX -> SIGNED;
      case PROGRESSIVITY, SPENDING -> UNSIGNED;
      case PENSION -> Bounds.closed(0, 100);
      case ESTATE_TAX -> Bounds.closed(0, 1);
      case DEBT -> Bounds.closed(-1000, 1000);
    };
  }

  public boolean allows(double value) {
    return bounds().allow(value);
  }

  public double clip(double value) {
    Bounds bounds = bounds();
    return Portable.clamp(
        value,
        bounds.withLeast() ? bounds.least() : -NEAREST,
        bounds.withMost() ? bounds.most() : NEAREST);
  }

  /** The rate's key in a scenario. */
  public String key() {
    return "government." + TextFormat.keyword(this);
  }
}
