package dev.oikos.economy.measures;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.util.numeric.Bisection;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;

/**
 * Finds the lasting change in the consumption of all in a group that gives it the same total
 * discounted utility as events do. Where γ differs, each one's utility is measured in units of the
 * steady state's consumption, so that the answer does not depend on the units of account.
 */
public final class Gains {
  private final double unit;
  private final Map<Double, WithAndWithout> byAversion = new TreeMap<>();

  private record WithAndWithout(UtilitySum with, UtilitySum without) {}

  /**
   * The households of one risk aversion γ: their discounted number, the steady consumption that
   * they have without events, and what they gain as a share of it.
   */
  private record Alike(Utility utility, double weight, double consumption, double gain) {
    double surplus(double share) {
      return weight
          * (utility.ofConsumption(consumption * (1 + gain))
              - utility.ofConsumption(consumption * (1 + share)));
    }
  }

  public Gains(double unit) {
    this.unit = unit;
  }

  public void add(double riskAversion, UtilitySum with, UtilitySum without) {
    byAversion.merge(
        riskAversion,
        new WithAndWithout(with, without),
        (a, b) -> new WithAndWithout(a.with.plus(1, b.with), a.without.plus(1, b.without)));
  }

  /** The group's gain, as a share of consumption. */
  public double share() {
    List<Alike> all = new ArrayList<>();
    for (Map.Entry<Double, WithAndWithout> group : byAversion.entrySet()) {
      Utility utility = new Utility(new Preferences(0, 0, group.getKey()), unit);
      UtilitySum base = group.getValue().without;
      if (base.solvent() > 0) {
        double consumption = base.equivalentOfSolvent(utility, base.meanLeisure());
        double gain = group.getValue().with.gainOver(base, utility);
        all.add(new Alike(utility, base.solvent(), consumption, gain));
      }
    }
    DoubleSummaryStatistics gains = all.stream().mapToDouble(Alike::gain).summaryStatistics();
    if (all.isEmpty() || !(gains.getMin() < gains.getMax())) {
      return all.isEmpty() ? 0 : gains.getMin();
    }
    DoublePredicate tooLittle =
        multiple ->
            all.stream().mapToDouble(each -> each.surplus(multiple - 1)).reduce(0, Double::sum) > 0;
    return Bisection.last(1 + gains.getMin(), 1 + gains.getMax(), tooLittle) - 1;
  }
}
