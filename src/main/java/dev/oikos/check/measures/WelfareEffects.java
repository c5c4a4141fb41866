package dev.oikos.check.measures;

import java.util.List;

/**
 * What events are worth, each as the lasting change in consumption, as a share, that is worth as
 * much. A group's effect is utilitarian: it is that which gives the same sum of its members'
 * utilities, so those who consume little weigh most. What is not known is NaN.
 *
 * @param byFifth by capital when the first event became known, with the poorest first
 * @param byType in the model's order
 * @param winners the share of households who then expect to gain
 * @param meanOwn the mean over households of the effect on each, in which all weigh the same
 */
public record WelfareEffects(
    double overall, List<Double> byFifth, List<Double> byType, double winners, double meanOwn) {
  public static final WelfareEffects NONE =
      new WelfareEffects(Double.NaN, List.of(), List.of(), Double.NaN, Double.NaN);

  public double ofType(int type) {
    return type < byType.size() ? byType.get(type) : Double.NaN;
  }
}
