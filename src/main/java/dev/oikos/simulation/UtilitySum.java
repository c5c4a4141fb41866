package dev.oikos.simulation;

import dev.oikos.economy.Batch;
import dev.oikos.economy.Preferences;
import dev.oikos.numeric.Portable;

/**
 * Utility added up over households, or also over periods with each one's discount.
 *
 * @param solvent how many households had any wealth; the others are left out
 */
public record UtilitySum(double solvent, double fromConsumption, double fromLeisure) {
  public static final UtilitySum NONE = new UtilitySum(0, 0, 0);

  /** One period's, for one segment of a batch. */
  static UtilitySum of(Batch batch, int segment) {
    Preferences preferences = batch.preferences();
    int solvent = 0;
    double fromConsumption = 0;
    double fromLeisure = 0;
    // A sum of logs is the log of a product, which needs one logarithm for many households.
    double product = 1;
    for (int row = batch.start(segment); row < batch.end(segment); row++) {
      double consumption = batch.consumption[row];
      if (consumption > 0) {
        solvent++;
        fromLeisure += preferences.leisureUtility(batch.labour[row]);
        double longer = product * consumption;
        if (preferences.riskAversion() == 1 && longer > 1e-200 && longer < 1e200) {
          product = longer;
        } else {
          fromConsumption += preferences.consumptionUtility(consumption) + Portable.log(product);
          product = 1;
        }
      }
    }
    return new UtilitySum(solvent, fromConsumption + Portable.log(product), fromLeisure);
  }

  UtilitySum plus(double weight, UtilitySum other) {
    return new UtilitySum(
        solvent + weight * other.solvent,
        fromConsumption + weight * other.fromConsumption,
        fromLeisure + weight * other.fromLeisure);
  }
}
