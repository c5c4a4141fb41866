package dev.oikos.solving.exact;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Supply;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ForwardStep;
import dev.oikos.solving.grid.GridPolicy;
import dev.oikos.solving.grid.Grids;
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
    Supply nudged =
        rest.supply()
            .change()
            .scale(expected.sum, 1 + NUDGE)
            .scale(expected.follower, 1 + NUDGE)
            .build();
    PeriodPlan plan =
        new PeriodPlan(economy.node(nudged, rest.plan().node().time()), rest.plan().rules());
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
    List<Distribution> entering = economy.withHoursOf(before, rest.distributions());
    return new Reaction(
        economy.supply(entering, now.node().time()),
        economy.after(entering, now).stream().map(Distribution::mass).toList());
  }

  /** What each cell and point of a group would add to a factor, if all of the group were there. */
  private static double[][] supplyNow(Factor factor, GridPolicy policy) {
    ForwardStep step = policy.step();
    boolean capital = factor.equals(Factor.CAPITAL);
    double[][] supply = new double[step.cells()][step.grid().length];
    HouseholdArrays members = step.group().members(policy.node().time());
    for (int cell = 0; cell < supply.length; cell++) {
      int state = step.state(cell);
      Grids.add(
          supply[cell],
          step.group().share()
              * (capital ? members.capitalProductivity[state] : members.productivity(state)),
          (capital ? policy.capital() : policy.hours())[cell]);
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
    List<GridPolicy> policies = economy.policies(rest.distributions(), rest.plan());
    // This is what each group, cell and point is expected to supply t − 1 periods on.
    List<double[][]> later = economy.each(g -> supplyNow(supplied, policies.get(g)));
    // What is supplied in the first period was settled before it, so its row stays empty.
    for (int t = 1; t < length; t++) {
      for (int s = 0; s < reactions.size(); s++) {
        for (int g = 0; g < later.size(); g++) {
          byLead[length + s - t] -= Grids.total(reactions.get(s).next.get(g), later.get(g)) / size;
        }
      }
      if (rows.towardsNext(t) == 0) {
        double[] row = matrix[factors.indexOf(supplied) * rows.count() + rows.before(t)];
        gather(byLead, length - t, row, factors.indexOf(expected) * rows.count());
      }
      List<double[][]> sooner = later;
      later =
          economy.each(g -> policies.get(g).expected(sooner.get(g), ForwardStep.Followed.PLACES));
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
    List<MarketSum> sums = MarketSum.priced(economy.model());
    int numbers = sums.size();
    int count = rows.count();
    double[] own = new double[factors.size() * count];
    Arrays.setAll(
        own,
        i ->
            excess[
                knots.before(rows.periods()[i % count]) * numbers
                    + sums.indexOf(factors.get(i / count).sum)]);
    double[] further = solver.solve(new ArrayRealVector(own, false)).toArray();
    Grids.add(further, -1, own);
    double[] step = excess.clone();
    for (Factor factor : factors) {
      for (int knot = 0; knot < knots.count(); knot++) {
        double more =
            rows.interpolate(further, factors.indexOf(factor) * count, 1, knots.periods()[knot]);
        step[knot * numbers + sums.indexOf(factor.sum)] += more;
        step[knot * numbers + sums.indexOf(factor.follower)] += more;
      }
    }
    return step;
  }
}
