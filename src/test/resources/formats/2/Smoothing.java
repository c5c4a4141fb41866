import dev.oikos.behaviour.*;

/** Moves the capital tax half way to its plan each period. */
public class Smoothing implements Government {
  public int memory() {
    return 1;
  }

  public Rates nextRates(Aggregates now, Rates planned) {
    double tax = (now.memory(0) + planned.capitalTax()) / 2;
    now.remember(0, tax);
    now.record("tax", tax);
    return planned.withCapitalTax(tax);
  }
}
