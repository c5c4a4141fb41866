import dev.oikos.behaviour.*;

/** Cuts the labour tax when unemployment is high, and raises it when it is low. */
public class Leaning implements Government {
  private double strength;

  public void configure(Parameters parameters) {
    strength = parameters.number("strength", 1, 0, 3, "points of tax for a point of unemployment");
  }

  public Rates nextRates(Aggregates now, Rates planned) {
    double cut = strength * (now.unemployment() - 0.07);
    now.record("cut", cut);
    return planned.withLabourTax(planned.labourTax() - cut);
  }
}
