package dev.oikos.economy;

import dev.oikos.util.numeric.Portable;

/**
 * What a household wants.
 *
 * @param discount β
 * @param leisureWeight b
 * @param riskAversion γ
 */
public record Preferences(double discount, double leisureWeight, double riskAversion) {

  /** The period's reward, for positive consumption. */
  public double utility(double consumption, double labour) {
    return consumptionUtility(consumption) + leisureUtility(labour);
  }

  public double leisureUtility(double labour) {
    return leisureWeight == 0 ? 0 : leisureWeight * Portable.log(1 - labour);
  }

  /** (c^(1−γ) − 1)/(1−γ). To add these up or to compare them, use {@link Utility}. */
  public double consumptionUtility(double consumption) {
    Utility plain = new Utility(this, 1);
    return plain.ofConsumption(consumption) - plain.ofConsumption(1);
  }

  /** The steady consumption that gives this utility from consumption; NaN if none does. */
  public double consumptionGiving(double utility) {
    Utility plain = new Utility(this, 1);
    return plain.consumptionGiving(utility + plain.ofConsumption(1));
  }
}
