package dev.oikos.check.exact;

import dev.oikos.check.optimum.Rule;
import dev.oikos.check.optimum.Traits;
import dev.oikos.economy.Supply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * How the K and L that households supply in each period answer the K and L that they expect in
 * each, near a long run. It is found by the "fake news" method of Auclert, Bardóczy, Rognlie and
 * Straub (2021), and turns the excess supply along a path into a step of Newton's method. That only
 * speeds the search up, so it need not be exact.
 */
final class PathJacobian {
  /** The matrix has at most this many rows. Later periods get no Newton step. */
  private static final int MOST_ROWS = 900;

  private static final double NUDGE = 1e-4;

  private final GridEconomy economy;
  private final LongRun rest;
  private final List<Factor> factors;
  private final int periods;
  private final DecompositionSolver solver;

  /**
   * A factor of production, with its place among a supply's numbers, and that of one that moves
   * with it.
   */
  private enum Factor {
    CAPITAL(0, 2),
    LABOUR(1, 5);

    private final int place;
    private final int follower;

    Factor(int place, int follower) {
      this.place = place;
      this.follower = follower;
    }
  }

  /**
   * What households do at once, some periods before a factor is expected to be higher.
   *
   * @param supplied the numbers of this period's supply
   * @param next each group's histogram in the next period
   */
  private record Reaction(double[] supplied, List<double[][]> next) {}

  PathJacobian(GridEconomy economy, LongRun rest, int length) {
    this.economy = economy;
    this.rest = rest;
    factors =
        economy.model().economy().labourIsChosen()
            ? List.of(Factor.values())
            : List.of(Factor.CAPITAL);
    periods = Math.min(length, MOST_ROWS / factors.size());
    double[][] matrix = new double[factors.size() * periods][factors.size() * periods];
    List<List<List<double[][]>>> supplies = factors.stream().map(this::laterSupplies).toList();
    for (Factor expected : factors) {
      List<Reaction> reactions = reactions(expected);
      for (Factor supplied : factors) {
        fill(matrix, supplied, supplies.get(supplied.ordinal()), expected, reactions);
      }
    }
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] += 1;
    }
    solver = new QRDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
  }

  /** The reactions 0, 1, 2 and more periods before, each less what is done at rest. */
  private List<Reaction> reactions(Factor expected) {
    double[] numbers = rest.supply().numbers();
    numbers[expected.place] *= 1 + NUDGE;
    numbers[expected.follower] *= 1 + NUDGE;
    Terms usual = rest.plan().terms();
    GridEconomy.PeriodPlan plan =
        new GridEconomy.PeriodPlan(
            economy.terms(
                Supply.of(numbers).withPublicDebt(rest.supply().publicDebt()), usual.time()),
            rest.plan().rules());
    Reaction atRest = reaction(rest.plan(), rest.plan());
    List<Reaction> reactions = new ArrayList<>();
    while (reactions.size() < periods) {
      GridEconomy.PeriodPlan before =
          new GridEconomy.PeriodPlan(usual, plan.rules().stream().map(Rule::copies).toList());
      economy.stepBack(plan, before.rules());
      Reaction own = reaction(before, plan);
      GroupGrid.add(own.supplied, -1, atRest.supplied);
      for (int g = 0; g < own.next.size(); g++) {
        for (int cell = 0; cell < own.next.get(g).length; cell++) {
          GroupGrid.add(own.next.get(g)[cell], -1, atRest.next.get(g)[cell]);
        }
      }
      reactions.add(own);
      plan = before;
    }
    return reactions;
  }

  private Reaction reaction(GridEconomy.PeriodPlan before, GridEconomy.PeriodPlan now) {
    List<Entrants> entrants =
        economy.each(
            g ->
                new Entrants(
                    rest.entrants().get(g).mass(),
                    economy.groups().get(g).hoursAfter(before.rules().get(g))));
    return new Reaction(
        economy.supply(entrants, now.terms().time()).numbers(),
        economy.after(entrants, now).stream().map(Entrants::mass).toList());
  }

  /**
   * What a household of each group, cell and point is expected to supply 0, 1, 2 and more periods
   * on.
   */
  private List<List<double[][]>> laterSupplies(Factor factor) {
    List<GroupGrid.Turn> turns = SolvedPeriod.of(economy, rest).turns();
    List<List<double[][]>> later = new ArrayList<>();
    later.add(economy.each(g -> supplyNow(factor, g, turns.get(g))));
    while (later.size() < periods) {
      List<double[][]> last = later.get(later.size() - 1);
      later.add(
          economy.each(
              g ->
                  economy
                      .groups()
                      .get(g)
                      .expected(turns.get(g), last.get(g), CellMoves.Followed.PLACES)));
    }
    return later;
  }

  private double[][] supplyNow(Factor factor, int g, GroupGrid.Turn turn) {
    GroupGrid grid = economy.groups().get(g);
    double[][] supply = new double[grid.cells()][grid.grid().length];
    for (int cell = 0; cell < supply.length; cell++) {
      Traits own = turn.traits().get(grid.state(cell));
      boolean capital = factor == Factor.CAPITAL;
      GroupGrid.add(
          supply[cell],
          grid.group().share() * (capital ? own.kappa() : own.lambda()),
          capital ? turn.capital()[cell] : rest.entrants().get(g).hours()[cell]);
    }
    return supply;
  }

  /**
   * Fills in a block of the matrix with minus the elasticities. Supply in period t answers period s
   * as it does in t − 1 to s − 1, but for what households did about it in the first period.
   */
  private void fill(
      double[][] matrix,
      Factor supplied,
      List<List<double[][]>> later,
      Factor expected,
      List<Reaction> reactions) {
    double size = NUDGE * rest.supply().numbers()[supplied.place];
    int top = supplied.ordinal() * periods;
    int left = expected.ordinal() * periods;
    for (int t = 0; t < periods; t++) {
      for (int s = 0; s < periods; s++) {
        Reaction reaction = reactions.get(s);
        double first = t == 0 ? reaction.supplied[supplied.place] : 0;
        for (int g = 0; t > 0 && g < reaction.next.size(); g++) {
          first += GroupGrid.total(reaction.next.get(g), later.get(t - 1).get(g));
        }
        matrix[top + t][left + s] =
            (t > 0 && s > 0 ? matrix[top + t - 1][left + s - 1] : 0) - first / size;
      }
    }
    // What is supplied in the first period was settled before it.
    Arrays.fill(matrix[top], left, left + periods, 0);
  }

  /**
   * The step that would remove an excess supply.
   *
   * @param excess the numbers of each period's supply in turn, as shares of the long run's
   */
  double[] step(double[] excess) {
    int numbers = economy.unknowns(rest.supply()).length;
    double[] own = new double[factors.size() * periods];
    Arrays.setAll(own, i -> excess[i % periods * numbers + factors.get(i / periods).place]);
    double[] solved = solver.solve(new ArrayRealVector(own, false)).toArray();
    double[] step = excess.clone();
    for (int i = 0; i < own.length; i++) {
      Factor factor = factors.get(i / periods);
      step[i % periods * numbers + factor.place] = solved[i];
      step[i % periods * numbers + factor.follower] += solved[i] - own[i];
    }
    return step;
  }
}
