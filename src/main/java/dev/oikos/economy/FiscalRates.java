package dev.oikos.economy;

import dev.oikos.behaviour.Rates;

/**
 * Everything that a government sets, with one number for each {@link FiscalInstrument}. Plug-ins
 * get it in parts, since a further component of the public record {@link Rates} would break those
 * that take it apart with a record pattern.
 *
 * @param taxes the taxes on income, and spending
 * @param pension what the retired draw, as a multiple of λ times the wage
 * @param estateTax the share of an estate that falls to the government
 * @param debt the share of a period's output to which the public debt tends
 */
public record FiscalRates(Rates taxes, double pension, double estateTax, double debt) {
  /** No government. */
  public static final FiscalRates NONE = new FiscalRates(Rates.NONE, 0, 0, 0);

  public double labourTax() {
    return taxes.labourTax();
  }

  public double progressivity() {
    return taxes.progressivity();
  }

  public double capitalTax() {
    return taxes.capitalTax();
  }

  public double spending() {
    return taxes.spending();
  }

  public FiscalRates withPension(double multiple) {
    return new FiscalRates(taxes, multiple, estateTax, debt);
  }

  public FiscalRates withDebt(double share) {
    return new FiscalRates(taxes, pension, estateTax, share);
  }

  public FiscalRates with(Rates others) {
    return new FiscalRates(others, pension, estateTax, debt);
  }
}
