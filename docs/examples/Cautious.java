import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;

/** Consumes less of its wealth when unemployment is high. */
public class Cautious implements Behaviour {
  private double fear;

  public void configure(Parameters parameters) {
    fear = parameters.number("fear", 2, 0, 10, "how strongly unemployment cuts consumption");
  }

  public double consumptionFraction(Household household) {
    return 0.18 * (1 - fear * household.unemployment());
  }
}
