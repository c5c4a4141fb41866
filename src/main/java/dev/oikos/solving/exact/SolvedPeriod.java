package dev.oikos.solving.exact;

import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.UtilitySum;
import java.util.ArrayList;
import java.util.List;

/**
 * All that the households of each group have, do and enjoy in one period.
 *
 * @param fromConsumption by group, cell and point, in the form of {@link Utility}; zero for those
 *     who consume nothing. Likewise {@code fromLeisure}
 */
record SolvedPeriod(
    GridEconomy.PeriodPlan plan,
    List<GroupGrid.Turn> turns,
    List<double[][]> fromConsumption,
    List<double[][]> fromLeisure) {
  /** The lottery can leave this share of a group with nothing, where no household truly is. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * Works a period out.
   *
   * @param hours what each group's cells work in it
   */
  static SolvedPeriod of(GridEconomy economy, GridEconomy.PeriodPlan plan, List<double[][]> hours) {
    SolvedPeriod period =
        new SolvedPeriod(plan, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int g = 0; g < hours.size(); g++) {
      GroupGrid grid = economy.groups().get(g);
      GroupGrid.Turn turn = grid.turn(hours.get(g), plan.terms(), plan.rules().get(g));
      Utility utility = economy.utility(g);
      double[][] consumed = new double[grid.cells()][grid.grid().length];
      double[][] rested = new double[grid.cells()][grid.grid().length];
      for (int cell = 0; cell < consumed.length; cell++) {
        enjoy(utility, turn.consumption()[cell], hours.get(g)[cell], consumed[cell], rested[cell]);
      }
      period.turns.add(turn);
      period.fromConsumption.add(consumed);
      period.fromLeisure.add(rested);
    }
    return period;
  }

  static SolvedPeriod of(GridEconomy economy, LongRun longRun) {
    return of(economy, longRun.plan(), hours(longRun.entrants()));
  }

  static List<double[][]> hours(List<Entrants> entrants) {
    return entrants.stream().map(Entrants::hours).toList();
  }

  private static void enjoy(
      Utility utility, double[] consumption, double[] hours, double[] consumed, double[] rested) {
    for (int j = 0; j < consumption.length; j++) {
      if (consumption[j] > 0) {
        consumed[j] = utility.ofConsumption(consumption[j]);
        rested[j] = utility.preferences().leisureUtility(hours[j]);
      }
    }
  }

  /** The utility of some mass of a group. */
  UtilitySum utility(int group, double[][] mass) {
    double solvent = 0;
    double ruined = 0;
    for (int cell = 0; cell < mass.length; cell++) {
      double[] consumption = turns.get(group).consumption()[cell];
      for (int j = 0; j < consumption.length; j++) {
        solvent += consumption[j] > 0 ? mass[cell][j] : 0;
        ruined += consumption[j] > 0 ? 0 : mass[cell][j];
      }
    }
    return new UtilitySum(
        solvent,
        ruined > NEGLIGIBLE * solvent ? ruined : 0,
        GroupGrid.total(mass, fromConsumption.get(group)),
        GroupGrid.total(mass, fromLeisure.get(group)));
  }
}
