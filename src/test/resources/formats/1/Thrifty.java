import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;

/** Remembers its last wealth and its age, draws a mood, and saves more after a fall. */
public class Thrifty implements Behaviour {
  private double usual;

  public void configure(Parameters parameters) {
    usual = parameters.number("usual", 0.15, 0, 1, "share of wealth consumed in calm times");
  }

  public int memory() {
    return 2;
  }

  public double consumptionFraction(Household household) {
    double cut = household.wealth() < household.memory(0) ? 0.02 : 0;
    household.remember(0, household.wealth());
    household.remember(1, household.memory(1) + 1);
    return usual - cut + 0.01 * household.uniform() + 0.001 * household.memory(1);
  }
}
