package dev.oikos.economy;

import dev.oikos.numeric.Portable;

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

  public double consumptionUtility(double consumption) {
    return riskAversion == 1
        ? Portable.log(consumption)
        : (Portable.pow(consumption, 1 - riskAversion) - 1) / (1 - riskAversion);
  }

  /** The steady consumption that gives this utility from consumption; NaN if none does. */
  public double consumptionGiving(double utility) {
    return riskAversion == 1
        ? Portable.exp(utility)
        : Portable.exp(Portable.log(1 + (1 - riskAversion) * utility) / (1 - riskAversion));
  }

  public double marginalUtility(double consumption) {
    return Portable.pow(consumption, -riskAversion);
  }
}
