package dev.oikos.economy;

import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Parameters;
import dev.oikos.util.numeric.Portable;

/** The usual firm: Y = A K^α L^(1−α). */
public final class CobbDouglas implements Firm {
  /** The parameter α, which stands beside the firm's section and not in it. */
  public static final String SHARE = "capital-share";

  private double share;

  static double share(Parameters parameters) {
    return parameters.number(SHARE, 0.36, 0, 1, "α, which is read from economy.capital-share");
  }

  @Override
  public void configure(Parameters parameters) {
    share = share(parameters);
  }

  @Override
  public double output(double capital, double labour, double technology) {
    return technology * Portable.pow(capital, share) * Portable.pow(labour, 1 - share);
  }

  @Override
  public double rentalRate(double capital, double labour, double technology, double output) {
    return share * output / capital;
  }

  @Override
  public double wage(double capital, double labour, double technology, double output) {
    return (1 - share) * output / labour;
  }
}
