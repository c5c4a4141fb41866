package dev.oikos.solving.optimum;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Life;
import dev.oikos.economy.Prices;
import org.jspecify.annotations.Nullable;

/**
 * A household's characteristics in one of its individual states.
 *
 * @param labour its hours, where those are not chosen
 * @param kappa its capital productivity κ
 * @param lambda its labour productivity with the shock, λ e, or its {@link Life#productivity}
 * @param discount β
 * @param age 0 if it does not age
 * @param survival its chance of living into the next period
 */
public record Traits(
    double labour,
    double kappa,
    double lambda,
    double discount,
    int age,
    double survival,
    boolean retired) {
  /** Those of a household with a shock to its productivity, and with an age if it has a life. */
  public static Traits of(
      double labour,
      double kappa,
      double lambda,
      double shock,
      double discount,
      @Nullable Life life,
      int age) {
    return life == null
        ? new Traits(labour, kappa, lambda * shock, discount, 0, 1, false)
        : new Traits(
            life.retired(age) ? 0 : labour,
            kappa,
            life.productivity(age, lambda, shock),
            discount,
            age,
            life.survival(age),
            life.retired(age));
  }

  /** What the next period counts for against this one: β s. */
  public double patience() {
    return discount * survival;
  }

  public double labourIncome(Budget budget, Prices prices, double hours) {
    return budget.labourIncome(prices, hours, lambda, retired);
  }

  public double wealth(Budget budget, Prices prices, double capital, double hours) {
    return budget.wealth(prices, labourIncome(budget, prices, hours), capital, kappa);
  }

  /** The same, with each productivity multiplied by a factor. */
  public Traits scaled(double ofCapital, double ofLabour) {
    return new Traits(
        labour, ofCapital * kappa, ofLabour * lambda, discount, age, survival, retired);
  }
}
