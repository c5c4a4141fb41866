package dev.oikos.economy;

import static dev.oikos.util.io.TextFormat.brief;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Firm;
import dev.oikos.error.RunFailedException;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.Codec;

/**
 * The firm at work. It pays each factor its marginal product, and the rest is profit. An exception
 * in its code ends the run with its line and its inputs.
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
    double output, rentalRate, wage;
    try {
      output = firm.output(capital, labour, technology);
      rentalRate = firm.rentalRate(capital, labour, technology, output);
      wage = firm.wage(capital, labour, technology, output);
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      throw PluginFailure.of(firm, e, what -> failure(what, technology, capital, labour));
    }
    double profit = output - rentalRate * capital - wage * labour;
    // Cobb-Douglas fails only by overflow, which the market reports as a fault of the calibration.
    if (!(Double.isFinite(profit) && output >= 0 && wage >= 0) && !isCobbDouglas()) {
      String what = "returned an output of %s, a rental rate of %s and a wage of %s";
      throw new RunFailedException(
          failure(what.formatted(output, rentalRate, wage), technology, capital, labour));
    }
    if (Math.abs(profit) > DIFFERENCING * output) {
      return new Output(output, rentalRate, wage, profit);
    }
    // As a profit, the error would give households who have nothing a speck to live on, and
    // learners would strain to divide it well. So it is paid with the wages.
    double unpaid = Math.abs(profit) > ROUNDING * output ? profit : 0;
    return new Output(output, rentalRate, wage + unpaid / labour, 0);
  }

  /** Shows the firm a period, so that it may record numbers of its own. */
  public void observe(Aggregates now) {
    try {
      firm.observe(now);
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      throw PluginFailure.of(
          firm, e, what -> failure(what, now.technology(), now.capital(), now.labour()));
    }
  }

  public boolean isCobbDouglas() {
    return firm instanceof CobbDouglas;
  }

  /** The message that ends a run, saying what the firm did and with which inputs. */
  private String failure(String what, double technology, double capital, double labour) {
    return "Firm %s %s, at K = %s, L = %s and A = %s."
        .formatted(spec.kind(), what, brief(capital), brief(labour), brief(technology));
  }
}
