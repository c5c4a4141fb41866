import dev.oikos.behaviour.*;

/** States an amount to consume, and chooses its own name. */
public class Imitator implements ConsumptionRule {
  @Override
  public String name() {
    return "social-" + ConsumptionRule.super.name();
  }

  @Override
  public double consumption(Household household) {
    if (household.period() % 8 == 1) {
      household.record("delta", household.depreciation());
      household.record("beta", household.discount());
      household.record("leisure", household.leisureWeight());
      household.record("gamma", household.riskAversion());
      household.record("capital", household.aggregateCapital());
      household.record("labour", household.aggregateLabour());
      household.record("technology", household.technology());
    }
    return 0.3 * household.pastMeanConsumption() + 0.1 * household.wealth();
  }
}
