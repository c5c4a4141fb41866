import dev.oikos.behaviour.*;

/** Has decreasing returns. It gives its own wage, and leaves the rental rate to the default. */
public class Farm implements Firm {
  private double alpha;
  private double land;

  @Override
  public void configure(Parameters parameters) {
    alpha = parameters.number("capital-share", 0.36, 0, 1, "capital's share");
    land = parameters.number("land-share", 0.1, 0, 0.5, "the share of output that land earns");
  }

  @Override
  public double output(double capital, double labour, double technology) {
    return technology * StrictMath.pow(capital, alpha) * StrictMath.pow(labour, 1 - alpha - land);
  }

  @Override
  public double wage(double capital, double labour, double technology, double output) {
    return 0.95 * Firm.super.wage(capital, labour, technology, output);
  }

  @Override
  public void observe(Aggregates now) {
    if (now.period() % 8 == 1) {
      now.record("capital", now.capital());
      now.record("labour", now.labour());
      now.record("technology", now.technology());
      now.record("output", now.output());
      now.record("rent", now.rentalRate());
      now.record("wage", now.wage());
      now.record("unemployment", now.unemployment());
      now.record("consumption", now.pastMeanConsumption());
      now.record("transfer", now.transfer());
    }
  }
}
