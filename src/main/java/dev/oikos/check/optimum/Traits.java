package dev.oikos.check.optimum;

/**
 * A household's characteristics in one of its individual states.
 *
 * @param labour its hours, where those are not chosen
 * @param kappa its capital productivity κ
 * @param lambda its labour productivity with the shock, λ e
 * @param discount β
 */
record Traits(double labour, double kappa, double lambda, double discount) {}
