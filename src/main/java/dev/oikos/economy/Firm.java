package dev.oikos.economy;

import dev.oikos.numeric.Portable;

/**
 * The firm, which makes Y = A K^α L^(1−α) and pays each factor its marginal product.
 *
 * @param capitalShare α
 */
public record Firm(double capitalShare) {
  /** Output, and what a unit of each factor is paid. */
  public record Production(double output, double rentalRate, double wage) {}

  /** Without either factor there is no output and no factor income. */
  public Production produce(double technology, double capital, double labour) {
    if (capital <= 0 || labour <= 0) {
      return new Production(0, 0, 0);
    }
    double output =
        technology * Portable.pow(capital, capitalShare) * Portable.pow(labour, 1 - capitalShare);
    double rentalRate = capitalShare * output / capital;
    double wage = (1 - capitalShare) * output / labour;
    return new Production(output, rentalRate, wage);
  }
}
