import dev.oikos.behaviour.*;

/** Borrows when technology is below its usual level, and repays when it is above. */
public class Borrowing implements Government {
  private double strength;

  public void configure(Parameters parameters) {
    strength = parameters.number("strength", 5, 0, 20, "points of debt for a point of technology");
  }

  public Rates nextRates(Aggregates now, Rates planned) {
    return planned;
  }

  public double nextDebt(Aggregates now, double planned) {
    return planned + strength * (1 - now.technology());
  }
}
