package dev.oikos.solving.exact;

import dev.oikos.economy.Supply;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Rule;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Anderson;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The path that households expect once some news has come, and that bears them out (perfect
 * foresight). Given a guess of each period's supply, rules are found backwards from the long run,
 * and the histogram is moved forwards under them. The excess supply then gives the next guess, by a
 * step of Newton's method.
 */
final class Foresight {
  private static final int MOST_PASSES = 150;

  /**
   * How nearly supply must equal demand, as a share of the path's largest move, which counts as
   * from 1% to 10%.
   */
  private static final double TOLERANCE = 2e-4;

  /** How nearly the condition for chosen hours must have been solved, in hours. */
  private static final double HOURS = 1e-4;

  private final GridEconomy economy;
  private final Outset outset;
  private final LongRun end;
  private final SupplyScale scale;
  private final int numbers;

  /** Each group's rules at each knot. */
  private final List<List<Rule[]>> rules = new ArrayList<>();

  private final List<PriceNode> nodes = new ArrayList<>();
  private PathKnots knots = PathKnots.of(1, 1);

  /** How far each knot's supply is from the long run's. */
  private double[] guess = {};

  private List<Distribution> halfWay;
  private List<Distribution> last;

  /**
   * Where a path begins.
   *
   * @param time its first period, with the news that has come
   * @param distributions the households who enter that period
   */
  record Outset(EventTime time, List<Distribution> distributions, double publicDebt) {}

  /** A path's supply at its knots, from which the search on a finer grid can start. */
  record Sketch(PathKnots knots, double[] supply) {}

  Foresight(GridEconomy economy, Outset outset, LongRun end) {
    this.economy = economy;
    this.outset = outset;
    this.end = end;
    scale = new SupplyScale(economy.model(), end.supply());
    numbers = scale.sums().size();
    halfWay = outset.distributions;
    last = outset.distributions;
  }

  /**
   * The long run's supply throughout, except that households hold any public debt that the long run
   * does not have.
   */
  Sketch firstSketch(PathKnots dense) {
    double[] first = new double[dense.count() * numbers];
    Supply atEnd = end.supply();
    double debt = outset.publicDebt;
    for (int t = 0; economy.model().economy().government().borrows() && t < dense.count(); t++) {
      Supply held =
          atEnd.withCapitalTimes(
              1 + (debt - atEnd.publicDebt()) / atEnd.withPublicDebt(0).firmsCapital());
      System.arraycopy(scale.measure(held), 0, first, t * numbers, numbers);
      debt = economy.node(held.withPublicDebt(debt), time(t)).prices().accounts().debt().next();
    }
    return new Sketch(dense, first);
  }

  /**
   * Finds the path on the knots of a Jacobian, if the economy were in its long run after them.
   *
   * @param from the first guess, which may be of a shorter path
   */
  void solve(Sketch from, PathJacobian jacobian) {
    knots = jacobian.knots();
    guess = Arrays.copyOf(from.supply, knots.count() * numbers);
    while (rules.size() < knots.count()) {
      rules.add(end.plan().copy().rules());
    }
    // The first period's supply is known, and one step must be able to go as far as that.
    double[] known = scale.measure(economy.supply(outset.distributions, outset.time));
    Anderson anderson = new Anderson(1, Math.max(0.25, Math.abs(known[0] - guess[0])));
    long first = outset.time.period();
    for (int pass = 1; pass <= MOST_PASSES; pass++) {
      Progress.at(
          "the path from period %d, over %s, round %d"
              .formatted(first, TextFormat.count(knots.length(), "period"), pass));
      double hoursOff = backwards();
      double[] residual = forwards();
      Grids.add(residual, -1, guess);
      double error = Anderson.largest(residual);
      if (error < TOLERANCE * Portable.clamp(Anderson.largest(guess), 0.01, 0.1)
          && hoursOff < HOURS) {
        return;
      }
      if (Double.isNaN(error + hoursOff)) {
        break;
      }
      guess = anderson.next(guess, jacobian.step(residual));
    }
    throw new Unsolvable("the search for its path from period " + first + " did not converge");
  }

  Sketch sketch() {
    return new Sketch(knots, guess);
  }

  TransitionPath path() {
    long first = outset.time.period();
    return new TransitionPath(
        first, first + knots.length(), outset.distributions, t -> plan((int) (t - first)), end);
  }

  /** The economy half way along the path. */
  CrossSection halfWay() {
    return CrossSection.of(economy, halfWay, plan(knots.length() / 2));
  }

  /** The economy in the path's last period. */
  CrossSection last() {
    return CrossSection.of(economy, last, plan(knots.length() - 1));
  }

  private EventTime time(int t) {
    return outset.time.ahead(t);
  }

  private PeriodPlan plan(int t) {
    int knot = knots.before(t);
    double share = knots.towardsNext(t);
    return new PeriodPlan(
        nodes.get(t),
        share == 0
            ? rules.get(knot)
            : economy.each(
                g -> Rule.between(rules.get(knot).get(g), rules.get(knot + 1).get(g), share)));
  }

  /** Finds the prices and the rules of the guess, and returns how far off any chosen hours are. */
  private double backwards() {
    // The rules between knots are needed only for the step to the period before.
    List<PeriodPlan> passing = List.of(end.plan().copy(), end.plan().copy());
    List<PeriodPlan> periods = new ArrayList<>();
    nodes.clear();
    double debt = outset.publicDebt;
    for (int t = 0; t < knots.length(); t++) {
      int period = t;
      Supply supply = scale.at(i -> knots.interpolate(guess, i, numbers, period));
      nodes.add(economy.node(supply.withPublicDebt(debt), time(t)));
      debt = nodes.get(t).prices().accounts().debt().next();
      periods.add(
          new PeriodPlan(
              nodes.get(t),
              knots.towardsNext(t) == 0 ? rules.get(knots.before(t)) : passing.get(t % 2).rules()));
    }
    periods.add(end.plan());
    return economy.solveBackwards(periods);
  }

  /** What households supply at each knot if they follow the plans, in the form of the guess. */
  private double[] forwards() {
    double[] supplied = new double[guess.length];
    List<Distribution> distributions = outset.distributions;
    for (int t = 0; t < knots.length(); t++) {
      if (knots.towardsNext(t) == 0) {
        double[] own = scale.measure(economy.supply(distributions, time(t)));
        System.arraycopy(own, 0, supplied, knots.before(t) * numbers, numbers);
      }
      halfWay = t == knots.length() / 2 ? distributions : halfWay;
      last = distributions;
      distributions = economy.after(distributions, plan(t));
    }
    return supplied;
  }
}
