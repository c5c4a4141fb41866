package dev.oikos.solving.exact;

import dev.oikos.economy.Supply;
import dev.oikos.solving.optimum.Rule;
import dev.oikos.solving.optimum.Traits;
import dev.oikos.util.numeric.Anderson;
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
  /** The matrix has at most this many rows. A path with more knots has only some of them there. */
  private static final int MOST_ROWS = 900;

  private static final double NUDGE = 1e-4;

  /** A reaction counts as none once it is this share of the largest. */
  private static final double FADED = 1e-4;

  private final GridEconomy economy;
  private final LongRun rest;
  private final List<Factor> factors;
  private final PathKnots knots;

  /** The knots that the matrix has. */
  private final PathKnots rows;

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

  PathJacobian(GridEconomy economy, LongRun rest, PathKnots knots) {
    this.economy = economy;
    this.rest = rest;
    this.knots = knots;
    factors =
        economy.model().economy().labourIsChosen()
            ? List.of(Factor.values())
            : List.of(Factor.CAPITAL);
    rows = knots.thinned(MOST_ROWS / factors.size());
    double[][] matrix = new double[factors.size() * rows.count()][factors.size() * rows.count()];
    for (Factor expected : factors) {
      List<Reaction> reactions = reactions(expected);
      for (Factor supplied : factors) {
        fill(matrix, supplied, expected, reactions);
      }
    }
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] += 1;
    }
    solver = new QRDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
  }

  PathKnots knots() {
    return knots;
  }

  /**
   * The reactions 0, 1, 2 and more periods before, each less what is done at rest, until they fade.
   */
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
    double largest = 0;
    double size = 1;
    while (reactions.size() < Math.min(MOST_ROWS, knots.length()) && size > FADED * largest) {
      GridEconomy.PeriodPlan before =
          new GridEconomy.PeriodPlan(usual, plan.rules().stream().map(Rule::copies).toList());
      economy.stepBack(plan, before.rules());
      Reaction own = reaction(before, plan);
      GroupGrid.add(own.supplied, -1, atRest.supplied);
      size = 0;
      for (int g = 0; g < own.next.size(); g++) {
        for (int cell = 0; cell < own.next.get(g).length; cell++) {
          GroupGrid.add(own.next.get(g)[cell], -1, atRest.next.get(g)[cell]);
          size += Anderson.largest(own.next.get(g)[cell]);
        }
      }
      largest = Math.max(largest, size);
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
   * as it does in t − 1 to s − 1, but for what households did about it in the first period. So one
   * number for each s − t holds a whole row, and is brought up to date as t goes on.
   */
  private void fill(double[][] matrix, Factor supplied, Factor expected, List<Reaction> reactions) {
    double size = NUDGE * rest.supply().numbers()[supplied.place];
    int length = knots.length();
    double[] byLead = new double[2 * length];
    for (int s = 0; s < reactions.size(); s++) {
      byLead[length + s] = -reactions.get(s).supplied[supplied.place] / size;
    }
    List<GroupGrid.Turn> turns = SolvedPeriod.of(economy, rest).turns();
    // This is what a household of each group, cell and point is expected to supply t − 1 periods
    // on.
    List<double[][]> later = economy.each(g -> supplyNow(supplied, g, turns.get(g)));
    // What is supplied in the first period was settled before it, so its row stays empty.
    for (int t = 1; t < length; t++) {
      for (int s = 0; s < reactions.size(); s++) {
        for (int g = 0; g < later.size(); g++) {
          byLead[length + s - t] -=
              GroupGrid.total(reactions.get(s).next.get(g), later.get(g)) / size;
        }
      }
      if (rows.towardsNext(t) == 0) {
        double[] row = matrix[supplied.ordinal() * rows.count() + rows.before(t)];
        gather(byLead, length - t, row, expected.ordinal() * rows.count());
      }
      List<double[][]> sooner = later;
      later =
          economy.each(
              g ->
                  economy
                      .groups()
                      .get(g)
                      .expected(turns.get(g), sooner.get(g), CellMoves.Followed.PLACES));
    }
  }

  /** Shares each period's elasticity between the two knots from which its price is interpolated. */
  private void gather(double[] byPeriod, int from, double[] row, int left) {
    int[] periods = rows.periods();
    row[left] += byPeriod[from];
    for (int knot = 1; knot < periods.length; knot++) {
      for (int s = periods[knot - 1] + 1; s <= periods[knot]; s++) {
        double share = (double) (s - periods[knot - 1]) / (periods[knot] - periods[knot - 1]);
        row[left + knot - 1] += (1 - share) * byPeriod[from + s];
        row[left + knot] += share * byPeriod[from + s];
      }
    }
  }

  /**
   * The step that would remove an excess supply.
   *
   * @param excess the numbers of each knot's supply in turn, as shares of the long run's
   */
  double[] step(double[] excess) {
    int numbers = excess.length / knots.count();
    int count = rows.count();
    double[] own = new double[factors.size() * count];
    Arrays.setAll(
        own,
        i ->
            excess[
                knots.before(rows.periods()[i % count]) * numbers + factors.get(i / count).place]);
    double[] further = solver.solve(new ArrayRealVector(own, false)).toArray();
    GroupGrid.add(further, -1, own);
    double[] step = excess.clone();
    for (Factor factor : factors) {
      for (int knot = 0; knot < knots.count(); knot++) {
        double more = rows.interpolate(further, factor.ordinal() * count, 1, knots.periods()[knot]);
        step[knot * numbers + factor.place] += more;
        step[knot * numbers + factor.follower] += more;
      }
    }
    return step;
  }
}
