package dev.oikos.results;

import dev.oikos.analysis.LawOfMotion;
import dev.oikos.analysis.Moments;
import dev.oikos.analysis.RestingState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code summary.json}. Means are over the periods after the burn-in. What does not apply is null.
 *
 * @param householdsSampled how many rows {@code households.csv} has
 * @param resourceResidual the largest relative gap in c + k′ + spending = Y + (1−δ) k over all
 *     periods
 * @param policyGap the largest of the types'
 * @param check absent if nobody learns
 * @param inDebt the share with k below zero, and atLimit the share with a ĉ of one
 * @param mpc the mean of dc/da
 * @param welfareEffect with events, the lasting change in everyone's consumption that is worth as
 *     much
 * @param welfareEffectByFifth the same by capital when the first became known, the poorest first;
 *     empty without events
 * @param events in words
 * @param momentsHp the moments after the Hodrick-Prescott filter; like those, absent from an older
 *     summary
 * @param impulseSize in standard deviations
 */
public record Summary(
    int format,
    String status,
    String scenario,
    long seed,
    int households,
    int householdsSampled,
    long periods,
    long burnIn,
    @Nullable String algorithm,
    double meanAggregateCapital,
    double meanAggregateLabour,
    double meanOutput,
    double meanConsumption,
    double giniCapital,
    double giniWealth,
    double top1Wealth,
    double top10Wealth,
    LawOfMotion lawOfMotion,
    EulerError eulerError,
    double resourceResidual,
    RestingState.@Nullable Point restingPoint,
    @Nullable Optimum optimum,
    Verdict accuracy,
    List<TypeSummary> types,
    List<String> warnings,
    Timing timing,
    double policyGap,
    @Nullable Check check,
    double netReturn,
    double top10Capital,
    double inDebt,
    double atLimit,
    double mpc,
    double labourTax,
    double transfer,
    double welfareEffect,
    List<Double> welfareEffectByFifth,
    List<RecordedMean> recorded,
    List<String> events,
    @Nullable Moments moments,
    @Nullable Moments momentsHp,
    double hpSmoothing,
    double impulseSize) {
  /** So many of the names that plug-ins record reach the summary, the report and the metrics. */
  public static final int MOST_RECORDED = 50;

  /** The mean of what a plug-in recorded under a name. */
  public record RecordedMean(String name, double mean) {}

  /**
   * See {@link EulerErrors}.
   *
   * @param impliedCapitalGap about how far K is above its equilibrium, judged by the signed error
   */
  public record EulerError(
      double meanAbs,
      double maxAbs,
      double capitalWeighted,
      double labourMeanAbs,
      double constrainedShare,
      double impliedCapitalGap) {}

  /**
   * One household's optimal resting point.
   *
   * @param impulseGap the largest gap in consumption's response, as a share of its peak
   */
  public record Optimum(
      String method,
      double consumptionFraction,
      double labour,
      double capital,
      double impulseGap) {}

  /**
   * One type's means.
   *
   * @param consumptionEquivalent the steady consumption that, at the steady state's labour, would
   *     give the type's mean utility after the burn-in
   * @param welfareEffect with events, the lasting change in consumption that is worth as much
   * @param lifetimeConsumptionEquivalent as consumptionEquivalent, for discounted utility from the
   *     start
   * @param policyGap the mean of |ĉ / optimal ĉ − 1|, if the type was checked
   */
  public record TypeSummary(
      String name,
      String behaviour,
      int households,
      double capital,
      double wealth,
      double consumption,
      double labour,
      double withoutWealth,
      double consumptionEquivalent,
      double welfareEffect,
      double lifetimeConsumptionEquivalent,
      double policyGap,
      double capitalGap,
      boolean namedByEvent) {}

  /**
   * How far the run is from the optimum, beyond its policy; see {@link Gaps}.
   *
   * @param types the names of those that were checked
   */
  public record Check(double capitalGap, double giniGap, double labourGap, List<String> types) {}

  /** Wall-clock time, without the time between a stop and its resumption. */
  public record Timing(
      double trainSeconds,
      long updates,
      double simulateSeconds,
      double householdStepsPerSecond,
      double checkpointSeconds,
      int checkpoints,
      int recoveries,
      double bytesPerPeriod) {
    public static final Timing UNKNOWN =
        new Timing(Double.NaN, 0, Double.NaN, Double.NaN, Double.NaN, 0, 0, Double.NaN);
  }
}
