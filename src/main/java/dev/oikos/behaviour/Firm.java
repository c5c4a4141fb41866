package dev.oikos.behaviour;

import java.util.function.DoubleUnaryOperator;

/**
 * How output is made. The simplest firm implements {@link #output} alone. Each factor is paid its
 * marginal product, and what is left goes to households in equal parts.
 *
 * <p>Oikos also calls a firm for hypothetical states, such as when it searches for the steady
 * state, so keep only parameters in fields. For the same bytes on every machine, use {@code
 * StrictMath}. A parameter named {@code capital-share} is read from {@code economy.capital-share}.
 */
public interface Firm extends Plugin {
  /**
   * Output Y, from capital K, labour L and technology A. K and L are above zero. Y, K and L are per
   * household.
   */
  double output(double capital, double labour, double technology);

  /**
   * The marginal product of K, where {@link #output} has given this output; by default a central
   * difference.
   */
  default double rentalRate(double capital, double labour, double technology, double output) {
    return slope(k -> output(k, labour, technology), capital);
  }

  /**
   * The marginal product of L, given the same arguments as {@link #rentalRate}; by default a
   * central difference.
   */
  default double wage(double capital, double labour, double technology, double output) {
    return slope(l -> output(capital, l, technology), labour);
  }

  /**
   * Looks at each simulated period, to {@linkplain Aggregates#record record} numbers of its own.
   */
  default void observe(Aggregates now) {}

  private static double slope(DoubleUnaryOperator of, double at) {
    double step = 1e-5 * at;
    return (of.applyAsDouble(at + step) - of.applyAsDouble(at - step)) / (2 * step);
  }
}
