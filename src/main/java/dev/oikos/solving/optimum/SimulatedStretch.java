package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.model.Stretch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run did in one stretch of periods between events. The grid solution takes its prices from
 * this, and is compared with it.
 *
 * @param periods the aggregates of the stretch's periods, or of the first ones if there are very
 *     many
 * @param types each type's means over the stretch
 * @param households a sample of the households in the run's last period
 * @param reported the means that the summary gives of this regime's long run, if it gives any
 */
public record SimulatedStretch(
    Stretch stretch,
    List<Moment> periods,
    List<TypeMeans> types,
    List<Holding> households,
    @Nullable ReportedMeans reported) {
  /** Means over some of the stretch's periods. */
  public record ReportedMeans(Stretch periods, LongRunMeans means) {}

  /**
   * The aggregates of one period.
   *
   * @param technology the state of the technology process
   * @param capital K
   * @param labour L, the mean of λ e ℓ
   * @param meanCapital the mean of k
   * @param base the mean of y^(1−p), on which the labour tax falls
   */
  public record Moment(
      double technology,
      double capital,
      double labour,
      double meanCapital,
      double base,
      Rates rates,
      double estates,
      double publicDebt) {}

  public record TypeMeans(double capital, double labour) {}

  /**
   * One household in the run's last period.
   *
   * @param traits null for one that stands for the mean of its type
   */
  public record Holding(int type, double capital, double mpc, @Nullable Traits traits) {}
}
