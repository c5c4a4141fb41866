package dev.oikos.economy.charts;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;

/**
 * What a run's rows so far show of how long its households work and live. A page is drawn from the
 * tables alone, which name neither the age of retirement nor the last age.
 */
final class Lives {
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

  private boolean anyUnemployed;
  private boolean anyRetired;
  private double oldest;
  private double oldestAtWork;
  private double lastCensus = Double.NaN;

  Lives() {}

  Lives(Lives other) {
    anyUnemployed = other.anyUnemployed;
    anyRetired = other.anyRetired;
    oldest = other.oldest;
    oldestAtWork = other.oldestAtWork;
    lastCensus = other.lastCensus;
  }

  /** Takes a row of any table. */
  void add(Row row) {
    if (row.isOf(Tables.AGGREGATES)) {
      anyUnemployed = row.get("unemployment") > 0;
      anyRetired = row.get("retired") > 0;
    } else if (row.isOf(Tables.AGES_BY_PERIOD)) {
      lastCensus = row.time();
      oldest = Math.max(oldest, row.get("age"));
      if (row.get("labour") > 0) {
        oldestAtWork = Math.max(oldestAtWork, row.get("age"));
      }
    }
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
