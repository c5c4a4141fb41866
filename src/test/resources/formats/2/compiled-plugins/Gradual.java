import dev.oikos.behaviour.*;

/** Moves the capital tax halfway to the plan, and raises the other rates by what it remembers. */
public class Gradual implements Government {
  @Override
  public int memory() {
    return 2;
  }

  @Override
  public Rates nextRates(Aggregates now, Rates planned) {
    now.remember(0, 0.9 * now.memory(0) + 0.1 * now.output());
    now.remember(1, Math.min(20, now.memory(1) + 1));
    now.record("usual-output", now.memory(0));
    Rates built =
        new Rates(
            planned.labourTax() + 0.01 * StrictMath.tanh(now.memory(0)),
            planned.progressivity() + 0.001 * now.memory(1),
            (now.rates().capitalTax() + planned.capitalTax()) / 2,
            planned.spending() + 0.0005 * now.memory(1));
    Rates copied =
        Rates.NONE
            .withLabourTax(built.labourTax())
            .withProgressivity(built.progressivity())
            .withCapitalTax(built.capitalTax())
            .withSpending(built.spending());
    if (!copied.equals(built) || copied.hashCode() != built.hashCode()) {
      throw new IllegalStateException(copied + " is not " + built);
    }
    return built;
  }
}
