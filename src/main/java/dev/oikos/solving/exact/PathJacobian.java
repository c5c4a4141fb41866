package dev.oikos.solving.exact;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Supply;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.Lottery;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Anderson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  /** A factor of production, with its sum and one that moves with it. */
  private record Factor(MarketSum sum, MarketSum follower) {
    static final Factor CAPITAL = new Factor(MarketSum.EFFECTIVE_CAPITAL, MarketSum.CAPITAL);
    static final Factor LABOUR = new Factor(MarketSum.EFFECTIVE_LABOUR, MarketSum.TAXED_LABOUR);
  }

  /**
   * What households do at once, some periods before a factor is expected to be higher.
   *
   * @param supplied this period's supply
   * @param next each group's histogram in the next period
   */
  private record Reaction(Supply supplied, List<double[][]> next) {}

  PathJacobian(GridEconomy economy, LongRun rest, PathKnots knots) {
    this.economy = economy;
    this.rest = rest;
    this.knots = knots;
    factors =
        economy.model().economy().labourIsChosen()
            ? List.of(Factor.CAPITAL, Factor.LABOUR)
            : List.of(Factor.CAPITAL);
    rows = knots.thinned(MOST_ROWS / factors.size());
    double[][] matrix = new double[factors.size() * rows.count()][factors.size() * rows.count()];
    for (Factor expected : factors) {
      List<Reaction> reactions = reactions(expected);
      factors.forEach(supplied -> fill(matrix, supplied, expected, reactions));
    }
    IntStream.range(0, matrix.length).forEach(i -> matrix[i][i] += 1);
    solver = new QRDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
  }

  PathKnots knots() {
    return knots;
  }

  /**
   * The reactions 0, 1, 2 and more periods before, each less what is done at rest, until they fade.
   */
  private List<Reaction> reactions(Factor expected) {
    Supply.Builder nudged = rest.supply().change();
    nudged.scale(expected.sum, 1 + NUDGE).scale(expected.follower, 1 + NUDGE);
    PriceNode node = economy.node(nudged.build(), rest.plan().node().time());
    PeriodPlan plan = new PeriodPlan(node, rest.plan().rules());
    Reaction atRest = reaction(rest.plan(), rest.plan());
    List<Reaction> reactions = new ArrayList<>();
    double largest = 0;
    double size = 1;
    while (reactions.size() < Math.min(MOST_ROWS, knots.length()) && size > FADED * largest) {
      PeriodPlan before = new PeriodPlan(rest.plan().node(), plan.rules()).copy();
      economy.solveBackwards(List.of(before, plan));
      Reaction own = reaction(before, plan);
      size = 0;
      for (int g = 0; g < own.next.size(); g++) {
        for (int cell = 0; cell < own.next.get(g).length; cell++) {
          Grids.add(own.next.get(g)[cell], -1, atRest.next.get(g)[cell]);
          size += Anderson.largest(own.next.get(g)[cell]);
        }
      }
      largest = Math.max(largest, size);
      reactions.add(new Reaction(own.supplied.plus(-1, atRest.supplied), own.next));
      plan = before;
    }
    return reactions;
  }

  private Reaction reaction(PeriodPlan before, PeriodPlan now) {
    List<Distribution> entering = before.withItsHours(rest.distributions());
    List<double[][]> next = now.after(entering).stream().map(Distribution::mass).toList();
    return new Reaction(economy.supply(entering, now.node().time()), next);
  }

  /** What each cell and point of a group would add to a factor, if all of the group were there. */
  private static double[][] supplyNow(Factor factor, GroupPeriod period) {
    double[][] supply = period.step().zeros();
    HouseholdArrays members = period.group().members(period.node().time());
    boolean capital = factor.equals(Factor.CAPITAL);
    double[][] amounts = capital ? period.capital() : period.entering().hours();
    for (int cell = 0; cell < supply.length; cell++) {
      int state = period.step().state(cell);
      double each = capital ? members.capitalProductivity[state] : members.productivity(state);
      Grids.add(supply[cell], period.group().share() * each, amounts[cell]);
    }
    return supply;
  }

  /**
   * Fills in a block of the matrix with minus the elasticities. Supply in period t answers period s
   * as it does in t − 1 to s − 1, but for what households did about it in the first period. So one
   * number for each s − t holds a whole row, and is brought up to date as t goes on.
   */
  private void fill(double[][] matrix, Factor supplied, Factor expected, List<Reaction> reactions) {
    double size = NUDGE * rest.supply().get(supplied.sum);
    int length = knots.length();
    double[] byLead = new double[2 * length];
    for (int s = 0; s < reactions.size(); s++) {
      byLead[length + s] = -reactions.get(s).supplied.get(supplied.sum) / size;
    }
    // Each period's elasticity is shared between the knots from which its price is interpolated.
    Lottery shares =
        Lottery.of(rows.periods(), IntStream.range(0, length).asDoubleStream().toArray());
    // This is what each group, cell and point is expected to supply t − 1 periods on.
    List<double[][]> later =
        new ArrayList<>(economy.each(g -> supplyNow(supplied, rest.groups().get(g))));
    // What is supplied in the first period was settled before it, so its row stays empty.
    for (int t = 1; t < length; t++) {
      for (int g = 0; g < later.size(); g++) {
        Progress.stopIfInterrupted();
        for (int s = 0; s < reactions.size(); s++) {
          byLead[length + s - t] -= Grids.total(reactions.get(s).next.get(g), later.get(g)) / size;
        }
        later.set(g, rest.groups().get(g).expected(later.get(g), ForwardStep.Followed.PLACES));
      }
      if (rows.at(t) >= 0) {
        double[] byKnot = new double[rows.count()];
        shares.spread(Arrays.copyOfRange(byLead, length - t, 2 * length - t), byKnot);
        System.arraycopy(
            byKnot, 0, matrix[first(supplied) + rows.at(t)], first(expected), rows.count());
      }
    }
  }

  /** The first row and column of a factor's block. */
  private int first(Factor factor) {
    return factors.indexOf(factor) * rows.count();
  }

  /**
   * The step that would remove an excess supply.
   *
   * @param excess the numbers of each knot's supply in turn, as shares of the long run's
   */
  double[] step(double[] excess) {
    List<MarketSum> sums = MarketSum.priced(economy.model());
    int numbers = sums.size();
    double[] own = new double[factors.size() * rows.count()];
    for (Factor factor : factors) {
      for (int row = 0; row < rows.count(); row++) {
        int knot = knots.at(rows.periods()[row]);
        own[first(factor) + row] = excess[knot * numbers + sums.indexOf(factor.sum)];
      }
    }
    double[] further = solver.solve(new ArrayRealVector(own, false)).toArray();
    Grids.add(further, -1, own);
    double[] step = excess.clone();
    for (Factor factor : factors) {
      for (int knot = 0; knot < knots.count(); knot++) {
        double more = rows.place(knots.periods()[knot]).of(row -> further[first(factor) + row]);
        step[knot * numbers + sums.indexOf(factor.sum)] += more;
        step[knot * numbers + sums.indexOf(factor.follower)] += more;
      }
    }
    return step;
  }
}
