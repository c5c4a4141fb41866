package dev.oikos.economy.measures;

import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.Span;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.simulation.ClosedPeriod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What events are worth, each as the lasting change in consumption, as a share, that is worth as
 * much. A group's effect is utilitarian: it is that which gives the same sum of its members'
 * utilities, so those who consume little weigh most. What is not known is NaN.
 *
 * @param byFifth by capital when the first event became known, with the poorest first
 * @param byType in the model's order
 * @param winners the share of households who then expect to gain
 * @param meanOwn the mean over households of the effect on each, in which all weigh the same
 * @param byAge by the first age of each decade that households were then in
 * @param newborn on those who are born in the long run
 */
public record WelfareEffects(
    double overall,
    List<Double> byFifth,
    List<Double> byType,
    double winners,
    double meanOwn,
    Map<Integer, Double> byAge,
    double newborn) {
  public static final WelfareEffects NONE =
      new WelfareEffects(
          Double.NaN, List.of(), List.of(), Double.NaN, Double.NaN, Map.of(), Double.NaN);

  /**
   * The effects in a simulation, up to and including a period that had a census. That on the
   * newborn takes the period for the long run.
   */
  public static WelfareEffects soFar(Stage stage, ClosedPeriod closed) {
    Gains everyone = new Gains(stage.steadyConsumption());
    List<Double> byType =
        new ArrayList<>(Collections.nCopies(stage.model().types().size(), Double.NaN));
    for (int type : closed.types()) {
      Utility utility = stage.utility(type);
      UtilitySum struck = closed.utility(type, 0, Span.FROM_FIRST_EVENT);
      UtilitySum base = closed.utility(type, 1, Span.FROM_FIRST_EVENT);
      everyone.add(utility.preferences().riskAversion(), struck, base);
      byType.set(type, struck.gainOver(base, utility));
    }
    List<Double> byFifth =
        IntStream.range(0, Fifths.COUNT).mapToObj(fifth -> ofGroup(stage, closed, fifth)).toList();
    Decades decades = Decades.of(stage.model());
    Map<Integer, Double> byAge = new TreeMap<>();
    decades.firstAges().forEach(age -> byAge.put(age, ofGroup(stage, closed, decades.group(age))));
    return new WelfareEffects(
        everyone.share(),
        byFifth,
        byType,
        Double.NaN,
        Double.NaN,
        byAge,
        ofGroup(stage, closed, decades.newborn()));
  }

  /** NaN if the group has never had any households. */
  private static double ofGroup(Stage stage, ClosedPeriod closed, int group) {
    Gains gains = new Gains(stage.steadyConsumption());
    double weight = 0;
    for (Fifths.OfAversion each : closed.fifths()) {
      UtilitySum struck = each.welfare(0, group);
      gains.add(each.riskAversion(), struck, each.welfare(1, group));
      weight += struck.solvent() + struck.ruined();
    }
    return weight > 0 ? gains.share() : Double.NaN;
  }

  public double ofType(int type) {
    return type < byType.size() ? byType.get(type) : Double.NaN;
  }
}
