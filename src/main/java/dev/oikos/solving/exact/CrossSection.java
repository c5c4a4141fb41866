package dev.oikos.solving.exact;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Supply;
import dev.oikos.economy.measures.AgeMeans;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.solving.optimum.Group;
import dev.oikos.solving.optimum.Rule;
import dev.oikos.util.numeric.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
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
    List<AgeMeans> ages) {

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

  static CrossSection of(GridEconomy economy, LongRun longRun) {
    return of(economy, longRun.entrants(), longRun.plan());
  }

  static CrossSection of(
      GridEconomy economy, List<Entrants> entrants, GridEconomy.PeriodPlan plan) {
    return of(economy, entrants, SolvedPeriod.of(economy, plan, SolvedPeriod.hours(entrants)));
  }

  static CrossSection of(GridEconomy economy, List<Entrants> entrants, SolvedPeriod period) {
    Model model = economy.model();
    Budget budget = model.economy().budget();
    List<MeansOfType> types =
        new ArrayList<>(Collections.nCopies(model.types().size(), MeansOfType.NONE));
    int points = economy.groups().get(0).grid().length;
    Masses capital =
        new Masses(economy.groups().stream().mapToInt(grid -> grid.group().ages()).sum() * points);
    Masses wealth = new Masses(economy.groups().stream().mapToInt(GroupGrid::cells).sum() * points);
    double consumption = 0, inDebt = 0, atLimit = 0, mpc = 0, saving = 0;
    for (int g = 0; g < entrants.size(); g++) {
      GroupGrid grid = economy.groups().get(g);
      Group group = grid.group();
      GroupGrid.Turn turn = period.turns().get(g);
      double[][] mass = entrants.get(g).mass();
      int perAge = grid.moves().cellsOfAnAge();
      double[][] held = grid.byAge(mass);
      double[][] amounts = new double[held.length][];
      Arrays.setAll(amounts, age -> turn.capital()[age * perAge]);
      MeansOfType means =
          new MeansOfType(
              GroupGrid.total(held, amounts),
              GroupGrid.total(mass, entrants.get(g).hours()),
              GroupGrid.total(mass, turn.wealth()),
              GroupGrid.total(mass, turn.consumption()),
              period.utility(g, mass));
      types.set(
          group.type(),
          types
              .get(group.type())
              .plus(group.share() * model.households() / group.spec().members(), means));
      consumption += group.share() * means.consumption;
      saving += group.share() * (means.wealth - means.consumption);
      if (economy.continuum().alike(g)) {
        // Only the lottery has spread these households over several points.
        capital.add(group.share(), new double[][] {{1}}, new double[][] {{means.capital}});
        wealth.add(group.share(), new double[][] {{1}}, new double[][] {{means.wealth}});
      } else {
        capital.add(group.share(), held, amounts);
        wealth.add(group.share(), mass, turn.wealth());
      }
      for (int age = 0; age < held.length; age++) {
        for (int j = 0; j < points && amounts[age][j] < 0; j++) {
          inDebt += group.share() * held[age][j];
        }
      }
      for (int cell = 0; cell < mass.length; cell++) {
        Rule rule = period.plan().rules().get(g)[grid.state(cell)];
        mpc += group.share() * meanPropensity(mass[cell], turn.wealth()[cell], rule);
        for (int j = 0;
            j < points
                && budget.limitIsSet()
                && turn.consumption()[cell][j]
                    >= (1 - 1e-12) * budget.resources(turn.wealth()[cell][j]);
            j++) {
          atLimit += group.share() * mass[cell][j];
        }
      }
    }
    Terms terms = period.plan().terms();
    return new CrossSection(
        terms.prices(),
        terms.supply(),
        economy.regimes().at(terms.time()).technology(),
        consumption,
        capital.concentration(),
        wealth.concentration(),
        inDebt,
        atLimit,
        mpc,
        types,
        saving,
        AgeProfile.of(economy, entrants, period));
  }

  private static double meanPropensity(double[] mass, double[] wealth, Rule rule) {
    double sum = 0;
    for (int j = 0; j < mass.length; j++) {
      sum += mass[j] > 1e-14 ? mass[j] * rule.propensityAt(wealth[j]) : 0;
    }
    return sum;
  }
}
