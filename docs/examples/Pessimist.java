import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Seen;
import java.util.Set;

/** Losing its job makes a household gloomy, and the gloom spreads to those who see it. */
public class Pessimist implements Behaviour {
  public int memory() {
    return 1;
  }

  public Set<Seen> sees() {
    return Set.of(Seen.MEMORY);
  }

  public double consumptionFraction(Household household) {
    double gloom = household.labour() == 0 ? 1 : 0.8 * household.neighbours().meanMemory(0);
    household.remember(0, gloom);
    household.record("gloom", gloom);
    return 0.18 * (1 - 0.3 * gloom);
  }
}
