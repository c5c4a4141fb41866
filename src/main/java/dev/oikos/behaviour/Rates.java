package dev.oikos.behaviour;

/**
 * What a government sets. Labour income y leaves (1 − τ) y^(1−p) after tax.
 *
 * @param labourTax τ, above −1 and below 1; to be left as it is where it balances the budget
 * @param progressivity p, at least 0 and below 1
 * @param capitalTax on the return after depreciation, above −1 and below 1
 * @param spending a share of output, at least 0 and below 1
 */
public record Rates(double labourTax, double progressivity, double capitalTax, double spending) {
  /** No taxes on income, and no spending. */
  public static final Rates NONE = new Rates(0, 0, 0, 0);

  public Rates withLabourTax(double rate) {
    return new Rates(rate, progressivity, capitalTax, spending);
  }

  public Rates withProgressivity(double rate) {
    return new Rates(labourTax, rate, capitalTax, spending);
  }

  public Rates withCapitalTax(double rate) {
    return new Rates(labourTax, progressivity, rate, spending);
  }

  public Rates withSpending(double share) {
    return new Rates(labourTax, progressivity, capitalTax, share);
  }
}
