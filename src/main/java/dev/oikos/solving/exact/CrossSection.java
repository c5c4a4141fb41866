package dev.oikos.solving.exact;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Supply;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.Masses;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.util.numeric.Inequality;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The whole economy in one period of an exact solution, or in a long run.
 *
 * @param inDebt the share of households with capital below zero
 * @param atLimit the share who consume all that they can
 * @param types in the model's order
 * @param ages empty if households do not age
 */
public record CrossSection(
    Prices prices,
    Supply supply,
    double technologyShift,
    double consumption,
    Inequality.Concentration capital,
    Inequality.Concentration wealth,
    double inDebt,
    double atLimit,
    double mpc,
    List<MeansOfType> types,
    double saving,
    List<AgeProfile> ages) {

  /** The means over one type's households. */
  public record MeansOfType(
      double capital, double labour, double wealth, double consumption, UtilitySum utility) {
    private static final MeansOfType NONE = new MeansOfType(0, 0, 0, 0, UtilitySum.NONE);

    private MeansOfType plus(double weight, MeansOfType other) {
      return new MeansOfType(
          capital + weight * other.capital,
          labour + weight * other.labour,
          wealth + weight * other.wealth,
          consumption + weight * other.consumption,
          utility.plus(weight, other.utility));
    }
  }

  /**
   * How far its figures are from another's, where 1 is about the solver's own accuracy: 0.0005 in a
   * Gini or a top share, 0.01% in K, L and consumption, 0.001 in a share of households and in the
   * MPC, and 0.2% in a type's capital.
   */
  double gapTo(CrossSection other) {
    DoubleStream.Builder gaps = DoubleStream.builder();
    gaps.add(inequalityGap(other) / 5e-4);
    DoubleStream.of(
            prices.capital() / other.prices.capital(),
            prices.labour() / other.prices.labour(),
            consumption / other.consumption)
        .forEach(ratio -> gaps.add((ratio - 1) / 1e-4));
    DoubleStream.of(inDebt - other.inDebt, atLimit - other.atLimit, mpc - other.mpc)
        .forEach(gap -> gaps.add(gap / 1e-3));
    for (int type = 0; type < types.size(); type++) {
      double its = other.types.get(type).capital;
      double size = Math.max(Math.abs(its), other.prices.capital() / 10);
      gaps.add((types.get(type).capital - its) / size / 2e-3);
    }
    return gaps.build().map(Math::abs).max().orElseThrow();
  }

  /** The largest difference from another in a Gini or a top share. */
  double inequalityGap(CrossSection other) {
    return Math.max(gap(capital, other.capital), gap(wealth, other.wealth));
  }

  private static double gap(Inequality.Concentration one, Inequality.Concentration other) {
    // These are undefined where households' assets add up to nothing.
    return DoubleStream.of(
            one.gini() - other.gini(), one.top1() - other.top1(), one.top10() - other.top10())
        .filter(gap -> !Double.isNaN(gap))
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  static CrossSection of(List<GroupPeriod> groups) {
    return of(groups, groups.stream().map(UtilityGrid::of).toList());
  }

  static CrossSection of(List<GroupPeriod> groups, List<UtilityGrid> utility) {
    Model model = groups.get(0).group().model();
    List<MeansOfType> types =
        new ArrayList<>(Collections.nCopies(model.types().size(), MeansOfType.NONE));
    Masses capital = new Masses();
    Masses wealth = new Masses();
    double consumption = 0, inDebt = 0, atLimit = 0, mpc = 0, saving = 0;
    for (int g = 0; g < groups.size(); g++) {
      GroupPeriod own = groups.get(g);
      Group group = own.group();
      Budget budget = group.budget();
      double[][] mass = own.entering().mass();
      MeansOfType means =
          new MeansOfType(
              own.total(own.capital()),
              own.total(own.entering().hours()),
              own.total(own.wealth()),
              own.total(own.consumption()),
              utility.get(g).total(mass));
      types.set(group.type(), types.get(group.type()).plus(group.standing().share(), means));
      consumption += group.share() * means.consumption;
      saving += group.share() * budget.saving(means.wealth, means.consumption);
      mpc += group.share() * own.propensity();
      if (group.alike()) {
        // Only the lottery has spread these households over several points.
        capital.add(group.share(), means.capital);
        wealth.add(group.share(), means.wealth);
      } else {
        own.addCapital(capital);
        for (int cell = 0; cell < mass.length; cell++) {
          wealth.add(group.share(), mass[cell], own.wealth()[cell]);
        }
      }
      for (int cell = 0; cell < mass.length; cell++) {
        for (int j = 0; j < mass[cell].length && own.capital()[cell][j] < 0; j++) {
          inDebt += group.share() * mass[cell][j];
        }
        for (int j = 0; j < mass[cell].length && spendsAll(own, cell, j); j++) {
          atLimit += group.share() * mass[cell][j];
        }
      }
    }
    PriceNode node = groups.get(0).node();
    return new CrossSection(
        node.prices(),
        node.supply(),
        node.regime().shifts().technology(),
        consumption,
        capital.concentration(),
        wealth.concentration(),
        inDebt,
        atLimit,
        mpc,
        types,
        saving,
        model.hasLife() ? AgeProfile.of(groups) : List.of());
  }

  private static boolean spendsAll(GroupPeriod own, int cell, int point) {
    Budget budget = own.group().budget();
    return budget.limitIsSet()
        && own.consumption()[cell][point]
            >= (1 - 1e-12) * budget.resources(own.wealth()[cell][point]);
  }
}
