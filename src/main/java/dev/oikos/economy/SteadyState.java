package dev.oikos.economy;

import dev.oikos.numeric.Portable;

/** Where a representative household settles without shocks. Capital and labour are its own. */
public record SteadyState(
    double capital, double labour, double output, double consumption, Prices prices) {

  /** Solves β R = 1 and, where labour is chosen, b / (1−ℓ) = w c^(−γ). */
  public static SteadyState of(
      Economy economy,
      Preferences preferences,
      double capitalProductivity,
      double labourProductivity) {
    // Without either factor nothing is produced, and any scale serves.
    double kappa = capitalProductivity > 0 ? capitalProductivity : 1;
    double lambda = labourProductivity > 0 ? labourProductivity : 1;
    double alpha = economy.firm().capitalShare();
    double level = economy.technology().restingLevel();
    double rentalRate = (1 / preferences.discount() - 1 + economy.budget().depreciation()) / kappa;
    double intensity = Portable.pow(alpha * level / rentalRate, 1 / (1 - alpha));
    double capitalPerHour = intensity * lambda / kappa;
    double outputPerHour = level * Portable.pow(intensity, alpha) * lambda;
    double consumptionPerHour = outputPerHour - economy.budget().depreciation() * capitalPerHour;
    double labour =
        economy.labour() instanceof Labour.Given given
            ? economy.process(Column.LABOUR).map(IndividualProcess::mean).orElse(given.hours())
            : chosenLabour(preferences, (1 - alpha) * outputPerHour, consumptionPerHour);
    double capital = capitalPerHour * labour;
    return new SteadyState(
        capital,
        labour,
        outputPerHour * labour,
        consumptionPerHour * labour,
        Period.setPrices(
            economy, level, new Supply(kappa * capital, lambda * labour, capital, 0, 0)));
  }

  private static double chosenLabour(
      Preferences preferences, double wage, double consumptionPerHour) {
    double low = Budget.LEAST_ACTION;
    double high = Budget.MOST_ACTION;
    for (int halving = 0; halving < 60; halving++) {
      double labour = (low + high) / 2;
      double gain = wage * preferences.marginalUtility(consumptionPerHour * labour);
      if (gain > preferences.leisureWeight() / (1 - labour)) {
        low = labour;
      } else {
        high = labour;
      }
    }
    return low;
  }

  public double wealth() {
    return consumption + capital;
  }

  public double consumptionFraction() {
    return consumption / wealth();
  }
}
