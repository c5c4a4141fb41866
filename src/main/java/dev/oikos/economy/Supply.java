package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import java.util.Arrays;

/**
 * What households bring to the market at the start of a period: as sums over some of them, or as
 * means over all.
 *
 * @param effectiveCapital of κ k, which is K
 * @param effectiveLabour of λ e ℓ, which is L
 * @param capital of k
 * @param idle of the unemployed's λ e, on which their benefit is paid
 * @param taxedLabour of (λ e ℓ)^(1−p), on which a progressive tax falls; unused where p is 0
 * @param taxedIdle likewise of the unemployed's (λ e)^(1−p)
 */
public record Supply(
    double effectiveCapital,
    double effectiveLabour,
    double capital,
    double idle,
    double unemployed,
    double taxedLabour,
    double taxedIdle) {
  public static final Supply NONE = new Supply(0, 0, 0, 0, 0, 0, 0);

  /** The means of households who differ in nothing but their jobs, under a progressivity. */
  public static Supply even(
      double effectiveCapital,
      double effectiveLabour,
      double capital,
      double idle,
      double unemployed,
      double progressivity) {
    return new Supply(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        shared(effectiveLabour, 1 - unemployed, progressivity),
        shared(idle, unemployed, progressivity));
  }

  private static double shared(double total, double among, double progressivity) {
    return among > 0 ? among * Budget.taxed(total / among, progressivity) : 0;
  }

  /** That of one household in work, with its κ k, λ e ℓ and k. */
  public static Supply ofOne(
      double effectiveCapital, double effectiveLabour, double capital, Rates rates) {
    return even(effectiveCapital, effectiveLabour, capital, 0, 0, rates.progressivity());
  }

  /** These sums, with those of some more households who each supply as another does. */
  public Supply plus(double weight, Supply each) {
    double[] sums = numbers();
    double[] added = each.numbers();
    Arrays.setAll(sums, i -> sums[i] + weight * added[i]);
    return of(sums, 0);
  }

  /** Its components, in their order. */
  public double[] numbers() {
    return new double[] {
      effectiveCapital, effectiveLabour, capital, idle, unemployed, taxedLabour, taxedIdle
    };
  }

  /** The supply whose {@link #numbers} stand in an array from a place on. */
  public static Supply of(double[] all, int at) {
    return new Supply(
        all[at], all[at + 1], all[at + 2], all[at + 3], all[at + 4], all[at + 5], all[at + 6]);
  }

  /** The same, with all capital multiplied by a factor. */
  public Supply withCapitalTimes(double factor) {
    return new Supply(
        factor * effectiveCapital,
        effectiveLabour,
        factor * capital,
        idle,
        unemployed,
        taxedLabour,
        taxedIdle);
  }

  /** The same capital with other jobs, and a tax base that moves in proportion. */
  Supply withJobs(double labour, double newIdle, double newUnemployed) {
    return new Supply(
        effectiveCapital,
        labour,
        capital,
        newIdle,
        newUnemployed,
        effectiveLabour > 0 ? taxedLabour * labour / effectiveLabour : labour,
        idle > 0 ? taxedIdle * newIdle / idle : newIdle);
  }

  /** The same with its tax base scaled, as unequal pay does. */
  public Supply withBaseTimes(double factor) {
    return new Supply(
        effectiveCapital,
        effectiveLabour,
        capital,
        idle,
        unemployed,
        factor * taxedLabour,
        factor * taxedIdle);
  }
}
