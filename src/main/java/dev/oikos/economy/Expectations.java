package dev.oikos.economy;

import java.util.Arrays;

/**
 * The expectations of some households' {@link FirstOrderConditions}, as they are added up over the
 * ways in which the next period can turn out.
 */
public final class Expectations {
  private final double guess;
  private final double[] discount;
  private final double[] consumption;
  private final double[] saving;
  private final double[] working;

  /**
   * Starts the sums of households that have consumed.
   *
   * @param guess only each outcome's difference from this is added. At 1, weights that do not sum
   *     to exactly one add almost no noise
   */
  public Expectations(HouseholdArrays today, double guess) {
    this.guess = guess;
    discount = new double[today.rows()];
    Arrays.setAll(discount, today::effectiveDiscount);
    consumption = Arrays.copyOf(today.consumption, today.rows());
    saving = new double[today.rows()];
    Arrays.fill(saving, guess);
    working = saving.clone();
  }

  /** Adds one outcome to a household's sums: a row of the next period, which has consumed. */
  public void add(int row, double chance, HouseholdArrays next, int outcome) {
    if (discount[row] > 0) {
      double ratio = FirstOrderConditions.saving(discount[row], consumption[row], next, outcome);
      saving[row] += chance * (ratio - guess);
    }
    if (next.economy().labourIsChosen() && !next.retired(outcome)) {
      working[row] += chance * (FirstOrderConditions.working(next, outcome) - guess);
    }
  }

  public double saving(int row) {
    return saving[row];
  }

  public double working(int row) {
    return working[row];
  }
}
