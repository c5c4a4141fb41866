package dev.oikos.economy.summary;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Utility;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.results.Tables;
import dev.oikos.output.results.Row;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.solving.optimum.Regret;
import dev.oikos.util.numeric.Mean;
import org.jspecify.annotations.Nullable;

/** What a {@link TypeFigure} is worked out from: one type's rows over some of a run's periods. */
final class TypeMeasurements {
  private static final Gaps.TypeGaps UNCHECKED =
      new Gaps.TypeGaps(Double.NaN, Double.NaN, Double.NaN);

  private final Utility utility;
  private final double steadyLeisure;
  private final ColumnMeans means = new ColumnMeans(Tables.TYPES);
  private final Mean meanUtility = new Mean();
  private final OfWholeRun whole;

  /** What is known of a type other than from the means of its rows. */
  record OfWholeRun(
      double welfareEffect, double lifetimeConsumption, Gaps.TypeGaps gaps, Regret regret) {
    /** Without a whole run, only the welfare figures are known. */
    static OfWholeRun of(
        int type,
        WelfareEffects welfare,
        double lifetimeConsumption,
        Measurements.@Nullable WholeRun run) {
      return new OfWholeRun(
          welfare.ofType(type),
          lifetimeConsumption,
          run == null ? UNCHECKED : run.gaps().types().getOrDefault(type, UNCHECKED),
          run == null ? Regret.UNKNOWN : run.regrets().getOrDefault(type, Regret.UNKNOWN));
    }

    /** A learner's is the one behind the grade. */
    double policyGap() {
      return Double.isNaN(gaps.policy()) ? regret.policyGap() : gaps.policy();
    }
  }

  /** Starts with no rows. */
  TypeMeasurements(Preferences preferences, SteadyState steady, OfWholeRun whole) {
    this.whole = whole;
    utility = new Utility(preferences, steady.consumption());
    steadyLeisure = preferences.leisureUtility(steady.labour());
  }

  void add(Row row, double weight) {
    means.add(row, weight);
    Preferences tastes = utility.preferences();
    double consumption = row.get("equivalent_consumption");
    double extraLeisure =
        tastes.leisureWeight() == 0
            ? 0
            : row.get("utility") - tastes.consumptionUtility(consumption) - steadyLeisure;
    meanUtility.add(utility.ofConsumption(consumption) + utility.ofLeisure(extraLeisure), weight);
  }

  /** The means of the type's rows in {@code types.csv}. */
  ColumnMeans means() {
    return means;
  }

  OfWholeRun whole() {
    return whole;
  }

  /** The steady consumption that, at the steady state's hours, gives the type's mean utility. */
  double consumptionEquivalent() {
    return utility.consumptionGiving(meanUtility.get());
  }
}
