package dev.oikos.optimum;

import dev.oikos.analysis.Stretch;
import dev.oikos.behaviour.Rates;
import java.util.List;

/**
 * What a run did in one stretch without events.
 *
 * @param periods its first ones, up to a limit
 * @param types each type's means over the stretch
 * @param households a sample of the run's last period
 */
public record Observed(
    Stretch stretch,
    List<Moment> periods,
    double meanCapital,
    double gini,
    List<TypeMeans> types,
    List<Holding> households) {
  /**
   * One period.
   *
   * @param technology the state of its process
   * @param capital K, and labour L
   * @param meanCapital of k
   * @param base the mean of y^(1−p), on which the labour tax falls
   */
  public record Moment(
      double technology,
      double capital,
      double labour,
      double meanCapital,
      double base,
      Rates rates) {}

  public record TypeMeans(double capital, double labour) {}

  public record Holding(int type, double capital) {}
}
