package dev.oikos.economy;

import dev.oikos.behaviour.Firm;
import dev.oikos.error.RunFailedException;
import dev.oikos.util.io.Codec;
import dev.oikos.util.io.TextFormat;

/**
 * The firm at work. It pays each factor its marginal product, and the rest is profit.
 *
 * @param firm present only on the coordinator, where prices are set
 */
public record Production(PluginSpec spec, @Codec.Local Firm firm) {
  /** A profit below this share of output is rounding. */
  private static final double ROUNDING = 1e-14;

  /** A profit below this share is the error of marginal products that are found by differences. */
  private static final double DIFFERENCING = 1e-8;

  /** Total output, what a unit of each factor is paid, and what is left. */
  public record Output(double total, double rentalRate, double wage, double profit) {}

  /** Without either factor there is no output and no factor income. */
  public Output produce(double technology, double capital, double labour) {
    if (capital <= 0 || labour <= 0) {
      return new Output(0, 0, 0, 0);
    }
    double output = firm.output(capital, labour, technology);
    double rentalRate = firm.rentalRate(capital, labour, technology, output);
    double wage = firm.wage(capital, labour, technology, output);
    double profit = output - rentalRate * capital - wage * labour;
    // Cobb-Douglas fails only by overflow, which the market reports as a fault of the calibration.
    if (!(Double.isFinite(profit) && output >= 0 && wage >= 0) && !isCobbDouglas()) {
      throw failure(
          "returned an output of "
              + output
              + ", a rental rate of "
              + rentalRate
              + " and a wage of "
              + wage,
          technology,
          capital,
          labour);
    }
    if (Math.abs(profit) > DIFFERENCING * output) {
      return new Output(output, rentalRate, wage, profit);
    }
    // As a profit, the error would give households who have nothing a speck to live on, and
    // learners would strain to divide it well. So it is paid with the wages.
    double unpaid = Math.abs(profit) > ROUNDING * output ? profit : 0;
    return new Output(output, rentalRate, wage + unpaid / labour, 0);
  }

  public boolean isCobbDouglas() {
    return firm instanceof CobbDouglas;
  }

  /** The error that ends a run, saying what the firm did and with which inputs. */
  public RunFailedException failure(String what, double technology, double capital, double labour) {
    return new RunFailedException(
        "Firm "
            + spec.kind()
            + " "
            + what
            + ", at K = "
            + TextFormat.brief(capital)
            + ", L = "
            + TextFormat.brief(labour)
            + " and A = "
            + TextFormat.brief(technology)
            + ".");
  }
}
