package dev.oikos.economy;

import dev.oikos.behaviour.Firm;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.Codec;
import dev.oikos.io.TextFormat;

/**
 * The firm at work. It pays each factor its marginal product, and the rest is profit.
 *
 * @param firm only on the coordinator, where prices are set
 */
public record Production(PluginSpec spec, @Codec.Local Firm firm) {
  /** A profit below this share of output is rounding. */
  private static final double ROUNDING = 1e-14;

  /** Output, what a unit of each factor is paid, and what is left. */
  public record Made(double output, double rentalRate, double wage, double profit) {}

  /** Without either factor there is no output and no factor income. */
  public Made produce(double technology, double capital, double labour) {
    if (capital <= 0 || labour <= 0) {
      return new Made(0, 0, 0, 0);
    }
    double output;
    double rentalRate;
    double wage;
    try {
      output = firm.output(capital, labour, technology);
      rentalRate = firm.rentalRate(capital, labour, technology, output);
      wage = firm.wage(capital, labour, technology, output);
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      throw failure(PluginFailure.threw(firm, e), technology, capital, labour);
    }
    double profit = output - rentalRate * capital - wage * labour;
    // The usual firm fails only by overflow, which the market reports as a fault of the
    // calibration.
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
    return new Made(output, rentalRate, wage, Math.abs(profit) > ROUNDING * output ? profit : 0);
  }

  public boolean isCobbDouglas() {
    return firm instanceof CobbDouglas;
  }

  /** Lets the firm record what it likes of a period. */
  public void observe(long period, MarketView market, Notebook notebook) {
    try {
      firm.observe(new AggregatesView(period, market, new double[0], notebook));
    } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
      Prices at = market.prices();
      throw failure(PluginFailure.threw(firm, e), at.technology(), at.capital(), at.labour());
    }
  }

  private RunFailedException failure(
      String what, double technology, double capital, double labour) {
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
