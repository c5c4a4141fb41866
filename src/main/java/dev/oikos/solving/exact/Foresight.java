package dev.oikos.solving.exact;

import dev.oikos.economy.Supply;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.Interpolation;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Rule;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Anderson;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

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
  private final PathJacobian jacobian;
  private final PathKnots knots;

  /** Each group's rules at each knot. */
  private final List<List<Rule[]>> rules;

  private final List<PriceNode> nodes = new ArrayList<>();

  /** How far each knot's supply is from the long run's. */
  private double[] guess;

  private List<GroupPeriod> halfWay = List.of();
  private List<GroupPeriod> last = List.of();

  /**
   * Where a path begins.
   *
   * @param time its first period, with the news that has come
   * @param distributions the households who enter that period
   */
  record Outset(EventTime time, List<Distribution> distributions, double publicDebt) {}

  /**
   * A path's supply at the knots of a Jacobian, from which a search can start.
   *
   * @param supply may be that of a shorter path, or empty if nothing is known
   */
  record Sketch(PathJacobian jacobian, double[] supply) {}

  /** Finds the path on a sketch's knots, if the economy were in its long run after them. */
  Foresight(GridEconomy economy, Outset outset, LongRun end, Sketch from) {
    this.economy = economy;
    this.outset = outset;
    this.end = end;
    scale = new SupplyScale(economy.model(), end.supply());
    numbers = scale.sums().size();
    jacobian = from.jacobian;
    knots = jacobian.knots();
    rules = Stream.generate(() -> end.plan().copy().rules()).limit(knots.count()).toList();
    guess = Arrays.copyOf(from.supply, knots.count() * numbers);
    if (from.supply.length == 0 && economy.model().economy().government().borrows()) {
      holdTheDebt();
    }
    solve();
  }

  /** Guesses that households hold any public debt that the long run does not have. */
  private void holdTheDebt() {
    Supply atEnd = end.supply();
    double debt = outset.publicDebt;
    for (int t = 0; t < knots.count(); t++) {
      double more = (debt - atEnd.publicDebt()) / atEnd.withPublicDebt(0).firmsCapital();
      Supply held = atEnd.withCapitalTimes(1 + more);
      System.arraycopy(scale.measure(held), 0, guess, t * numbers, numbers);
      debt = economy.node(held.withPublicDebt(debt), time(t)).prices().accounts().debt().next();
    }
  }

  private void solve() {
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
    return new Sketch(jacobian, guess);
  }

  TransitionPath path() {
    long first = outset.time.period();
    return new TransitionPath(
        first, first + knots.length(), outset.distributions, t -> plan((int) (t - first)), end);
  }

  /** The economy half way along the path. */
  CrossSection halfWay() {
    return CrossSection.of(halfWay);
  }

  /** The economy in the path's last period. */
  CrossSection last() {
    return CrossSection.of(last);
  }

  private EventTime time(int t) {
    return outset.time.ahead(t);
  }

  private PeriodPlan plan(int t) {
    Interpolation place = knots.place(t);
    List<Rule[]> before = rules.get(place.nodes()[0]);
    if (place.nodes().length == 1) {
      return new PeriodPlan(nodes.get(t), before);
    }
    List<Rule[]> after = rules.get(place.nodes()[1]);
    return new PeriodPlan(
        nodes.get(t),
        economy.each(g -> Rule.between(before.get(g), after.get(g), place.weights()[1])));
  }

  /** Finds the prices and the rules of the guess, and returns how far off any chosen hours are. */
  private double backwards() {
    // The rules between knots are needed only for the step to the period before.
    List<PeriodPlan> passing = List.of(end.plan().copy(), end.plan().copy());
    List<PeriodPlan> periods = new ArrayList<>();
    nodes.clear();
    double debt = outset.publicDebt;
    for (int t = 0; t < knots.length(); t++) {
      Interpolation place = knots.place(t);
      Supply supply = scale.at(i -> place.of(knot -> guess[knot * numbers + i]));
      nodes.add(economy.node(supply.withPublicDebt(debt), time(t)));
      debt = nodes.get(t).prices().accounts().debt().next();
      periods.add(
          knots.at(t) >= 0 ? plan(t) : new PeriodPlan(nodes.get(t), passing.get(t % 2).rules()));
    }
    periods.add(end.plan());
    return economy.solveBackwards(periods);
  }

  /** What households supply at each knot if they follow the plans, in the form of the guess. */
  private double[] forwards() {
    double[] supplied = new double[guess.length];
    List<Distribution> distributions = outset.distributions;
    for (int t = 0; t < knots.length(); t++) {
      if (knots.at(t) >= 0) {
        double[] own = scale.measure(economy.supply(distributions, time(t)));
        System.arraycopy(own, 0, supplied, knots.at(t) * numbers, numbers);
      }
      last = plan(t).followedBy(distributions);
      halfWay = t == knots.length() / 2 ? last : halfWay;
      distributions = last.stream().map(GroupPeriod::after).toList();
    }
    return supplied;
  }
}
