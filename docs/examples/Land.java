import dev.oikos.behaviour.*;

/** Needs land too, which is fixed. Its rent is the firm's profit. */
public class Land implements Firm {
  private double share;

  public void configure(Parameters parameters) {
    share = parameters.number("land-share", 0.1, 0, 0.5, "the share of output that land earns");
  }

  public double output(double capital, double labour, double technology) {
    double rest = StrictMath.pow(capital, 0.36) * StrictMath.pow(labour, 0.64);
    return technology * StrictMath.pow(rest, 1 - share);
  }
}
