package dev.oikos.check.optimum;

/**
 * A household's characteristics in one of its individual states.
 *
 * @param labour its hours, where those are not chosen
 * @param kappa its capital productivity κ
 * @param lambda its labour productivity with the shock, λ e
 * @param discount β
 */
public record Traits(double labour, double kappa, double lambda, double discount) {
  /** The same, with each productivity multiplied by a factor. */
  public Traits scaled(double ofCapital, double ofLabour) {
    return new Traits(labour, ofCapital * kappa, ofLabour * lambda, discount);
  }
}
