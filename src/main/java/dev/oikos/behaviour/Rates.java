package dev.oikos.behaviour;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a government sets. Labour income y leaves (1 − τ) y^(1−p) after tax.
 *
 * @param labourTax τ, above −1 and below 1; to be left as it is where it balances the budget
 * @param progressivity p, at least 0 and below 1
 * @param capitalTax on the return after depreciation, above −1 and below 1
 * @param spending a share of output, at least 0 and below 1
 * @param pension what the retired draw, as a multiple of λ times the wage; from 0 to 100
 * @param estateTax the share of an estate that falls to the government, from 0 to 1
 * @param debt the share of a period's output to which the public debt tends, from −1,000 to 1,000
 */
public record Rates(
    double labourTax,
    double progressivity,
    double capitalTax,
    double spending,
    double pension,
    double estateTax,
    double debt) {
  /** No taxes and no spending. The other three are left as planned. */
  public static final Rates NONE = new Rates(0, 0, 0, 0);

  /** Rates whose pension, estate tax and debt are NaN, which leaves those as planned. */
  public Rates(double labourTax, double progressivity, double capitalTax, double spending) {
    this(labourTax, progressivity, capitalTax, spending, Double.NaN, Double.NaN, Double.NaN);
  }

  public Rates withLabourTax(double rate) {
    return new Rates(rate, progressivity, capitalTax, spending, pension, estateTax, debt);
  }

  public Rates withProgressivity(double rate) {
    return new Rates(labourTax, rate, capitalTax, spending, pension, estateTax, debt);
  }

  public Rates withCapitalTax(double rate) {
    return new Rates(labourTax, progressivity, rate, spending, pension, estateTax, debt);
  }

  public Rates withSpending(double share) {
    return new Rates(labourTax, progressivity, capitalTax, share, pension, estateTax, debt);
  }

  public Rates withPension(double multiple) {
    return new Rates(
        labourTax,
        progressivity,
        capitalTax,
        spending,
        given(multiple, "pension"),
        estateTax,
        debt);
  }

  public Rates withEstateTax(double rate) {
    return new Rates(
        labourTax, progressivity, capitalTax, spending, pension, given(rate, "estate tax"), debt);
  }

  public Rates withDebt(double share) {
    return new Rates(
        labourTax, progressivity, capitalTax, spending, pension, estateTax, given(share, "debt"));
  }

  /**
   * Compares all seven rates. One that is left as planned counts as 0, so that in an economy
   * without pensions, estate taxes or debt, its rates equal those that are made from the first
   * four.
   */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Rates rates && Arrays.equals(compared(), rates.compared());
  }

  @Override
  public final int hashCode() {
    return Arrays.hashCode(compared());
  }

  private double[] compared() {
    return new double[] {
      labourTax,
      progressivity,
      capitalTax,
      spending,
      orZero(pension),
      orZero(estateTax),
      orZero(debt)
    };
  }

  private static double orZero(double rate) {
    return Double.isNaN(rate) ? 0 : rate;
  }

  /** A NaN from a failed calculation must not pass for a wish to leave the rate as planned. */
  private static double given(double rate, String name) {
    if (Double.isNaN(rate)) {
      throw new IllegalArgumentException("the " + name + " is NaN, and must be a number");
    }
    return rate;
  }
}
