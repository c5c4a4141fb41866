package dev.oikos.economy;

import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the ages of a stationary population do to its supply of labour.
 *
 * @param efficiency the mean of λ e times the earnings of each age, as a multiple of the mean of λ
 * @param retired the share of households who are
 * @param pensionable the share of all λ that is theirs
 */
public record Demography(double efficiency, double retired, double pensionable) {
  /** Households that do not age. */
  public static final Demography AGELESS = new Demography(1, 0, 0);

  /** Some households with one life, and their share of the population. */
  public record Segment(
      Life life, List<IndividualProcess> processes, double share, double lambda) {}

  /** That of a model. */
  public static Demography of(Model model) {
    double households = model.households();
    List<Segment> parts = new ArrayList<>();
    for (TypeSpec spec : model.types()) {
      int type = parts.size();
      double share = spec.members() / households;
      parts.add(
          new Segment(model.life(type), model.processes(type), share, spec.labourProductivity()));
    }
    return model.hasLife() ? of(parts) : AGELESS;
  }

  /** The mean over a model's households of the age that they could expect to reach at birth. */
  public static double lifeExpectancy(Model model) {
    double sum = model.hasLife() ? 0 : Double.NaN;
    for (int type = 0; model.hasLife() && type < model.types().size(); type++) {
      sum += model.types().get(type).members() * model.life(type).expectancy();
    }
    return sum / model.households();
  }

  /** That of a whole population. */
  public static Demography of(List<Segment> parts) {

    double lambda = 0, efficiency = 0, retired = 0, pensionable = 0;
    for (Segment part : parts) {
      double own = part.share * part.lambda;
      lambda += own;
      efficiency += own * efficiency(part.life, part.processes);
      retired += part.share * part.life.retiredShare();
      pensionable += own * part.life.retiredShare();
    }
    return lambda > 0
        ? new Demography(efficiency / lambda, retired, pensionable / lambda)
        : new Demography(1 - retired, retired, retired);
  }

  private static double efficiency(Life life, List<IndividualProcess> processes) {
    List<IndividualProcess> chains =
        processes.stream().filter(each -> each.column() == Column.PRODUCTIVITY_SHOCK).toList();
    double[] shocks = chains.isEmpty() ? new double[] {1} : chains.get(0).values();
    double[][] byAge = new OwnStates(chains).byAge(life, Technology.TwoState.GOOD);
    double[] means = new double[life.ages()];
    Arrays.setAll(means, age -> life.earnings()[age] * Portable.dot(byAge[age], shocks));
    return Portable.dot(life.shares(), means);
  }

  /**
   * The supply of this population, given what it would supply if all were at work with earnings of
   * 1.
   *
   * @param lambda the mean of λ
   * @param p the progressivity of the labour tax
   */
  public Supply aged(Supply ageless, double lambda, double p) {
    if (equals(AGELESS)) {
      return ageless;
    }
    return ageless
        .change()
        .scale(MarketSum.Unit.LABOUR, efficiency)
        .scale(MarketSum.UNEMPLOYED, 1 - retired)
        .scale(MarketSum.Unit.TAXED_LABOUR, Supply.shared(efficiency, 1 - retired, p))
        .retirees(retired, pensionable * lambda, p)
        .build();
  }
}
