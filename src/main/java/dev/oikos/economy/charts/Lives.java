package dev.oikos.economy.charts;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;

/**
 * What a run's rows so far show of how long its households work and live. A page is drawn from the
 * tables alone, which name neither the age of retirement nor the last age.
 */
record Lives(
    boolean anyUnemployed,
    boolean anyRetired,
    double oldest,
    double oldestAtWork,
    double lastCensus) {
  static final Lives UNKNOWN = new Lives(false, false, 0, 0, Double.NaN);

  /** Whether a household works, and if not, why. */
  enum WorkStatus {
    EMPLOYED,
    UNEMPLOYED,
    RETIRED;

    @Override
    public String toString() {
      return TextFormat.keyword(this);
    }
  }

  /** What is known once another row, of any table, has been seen. */
  Lives after(Row row) {
    if (row.isOf(Tables.AGGREGATES)) {
      return new Lives(
          row.get("unemployment") > 0, row.get("retired") > 0, oldest, oldestAtWork, lastCensus);
    }
    if (row.isOf(Tables.AGES_BY_PERIOD)) {
      double age = row.get("age");
      double atWork = row.get("labour") > 0 ? Math.max(oldestAtWork, age) : oldestAtWork;
      return new Lives(anyUnemployed, anyRetired, Math.max(oldest, age), atWork, row.time());
    }
    return this;
  }

  /**
   * That of a household in the last period. The retired are older than anyone who has ever been
   * seen at work. One who chooses to work no hours is not unemployed.
   */
  WorkStatus status(Row household) {
    if (household.get("labour") > 0) {
      return WorkStatus.EMPLOYED;
    }
    if (anyRetired && (!anyUnemployed || household.get("age") > oldestAtWork)) {
      return WorkStatus.RETIRED;
    }
    return anyUnemployed ? WorkStatus.UNEMPLOYED : WorkStatus.EMPLOYED;
  }

  /**
   * Whether all who had at least some age in one period have died by another. They have if they
   * would have been older at a census than anyone who has been seen.
   */
  boolean areOver(double age, double then, double now) {
    return age + Math.min(now, lastCensus) - then > oldest;
  }
}
