package dev.oikos.check.measures;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Utility;
import dev.oikos.runtime.observers.Census;
import dev.oikos.runtime.observers.Fifths;
import dev.oikos.runtime.observers.UtilitySum;
import dev.oikos.runtime.period.Stage;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.Collections;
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

  /** The effects in a simulation, up to and including a period that had a census. */
  public static WelfareEffects soFar(Stage stage, MarketClearing.Closed closed) {
    Gains everyone = new Gains(stage.steadyConsumption());
    List<Double> byType =
        new ArrayList<>(Collections.nCopies(stage.model().types().size(), Double.NaN));
    for (Census.TypeSums type : requireNonNull(closed.census()).types()) {
      Utility utility = stage.utility(type.type());
      UtilitySum struck = type.utility(0, Census.Span.FROM_FIRST_EVENT);
      UtilitySum base = type.utility(1, Census.Span.FROM_FIRST_EVENT);
      everyone.add(utility.preferences().riskAversion(), struck, base);
      byType.set(type.type(), struck.gainOver(base, utility));
    }
    List<Double> byFifth = new ArrayList<>();
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      Gains gains = new Gains(stage.steadyConsumption());
      double members = 0;
      for (Fifths.OfAversion each : closed.fifths()) {
        gains.add(each.riskAversion(), each.welfare(0, fifth), each.welfare(1, fifth));
        members += each.sum(0, fifth, Fifths.FifthSum.MEMBERS);
      }
      byFifth.add(members > 0 ? gains.share() : Double.NaN);
    }
    return new WelfareEffects(everyone.share(), byFifth, byType, Double.NaN, Double.NaN);
  }

  public double ofType(int type) {
    return type < byType.size() ? byType.get(type) : Double.NaN;
  }
}
