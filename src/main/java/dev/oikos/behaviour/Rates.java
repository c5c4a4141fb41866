package dev.oikos.behaviour;

/**
 * What a government sets. Labour income y leaves (1 − τ) y^(1−p) after tax. Later releases may add
 * components, so make new rates from the planned ones, with the {@code with} methods.
 *
 * @param labourTax τ, above −1 and below 1; to be left as it is where it balances the budget
 * @param progressivity p, at least 0 and below 1
 * @param capitalTax on the return after depreciation, above −1 and below 1
 * @param spending a share of output, at least 0 and below 1
 * @param pension as {@link Government#nextPension} sets it
 * @param estateTax as {@link Government#nextEstateTax} sets it
 * @param debt as {@link Government#nextDebt} sets it
 * @param wealthTax on the capital above the exemption that a household holds as the period starts,
 *     at least 0 and below 1. To change it or the exemption, the scenario must set one of them
 * @param wealthTaxExemption in goods, at least 0
 */
public record Rates(
    double labourTax,
    double progressivity,
    double capitalTax,
    double spending,
    double pension,
    double estateTax,
    double debt,
    double wealthTax,
    double wealthTaxExemption) {
  /** No government. */
  public static final Rates NONE = new Rates(0, 0, 0, 0);

  /** Taxes on income, spending, and nothing else. */
  public Rates(double labourTax, double progressivity, double capitalTax, double spending) {
    this(labourTax, progressivity, capitalTax, spending, 0, 0, 0, 0, 0);
  }

  public Rates withLabourTax(double rate) {
    return new Rates(
        rate,
        progressivity,
        capitalTax,
        spending,
        pension,
        estateTax,
        debt,
        wealthTax,
        wealthTaxExemption);
  }

  public Rates withProgressivity(double rate) {
    return new Rates(
        labourTax,
        rate,
        capitalTax,
        spending,
        pension,
        estateTax,
        debt,
        wealthTax,
        wealthTaxExemption);
  }

  public Rates withCapitalTax(double rate) {
    return new Rates(
        labourTax,
        progressivity,
        rate,
        spending,
        pension,
        estateTax,
        debt,
        wealthTax,
        wealthTaxExemption);
  }

  public Rates withSpending(double share) {
    return new Rates(
        labourTax,
        progressivity,
        capitalTax,
        share,
        pension,
        estateTax,
        debt,
        wealthTax,
        wealthTaxExemption);
  }

  public Rates withWealthTax(double rate) {
    return new Rates(
        labourTax,
        progressivity,
        capitalTax,
        spending,
        pension,
        estateTax,
        debt,
        rate,
        wealthTaxExemption);
  }

  public Rates withWealthTaxExemption(double goods) {
    return new Rates(
        labourTax, progressivity, capitalTax, spending, pension, estateTax, debt, wealthTax, goods);
  }
}
