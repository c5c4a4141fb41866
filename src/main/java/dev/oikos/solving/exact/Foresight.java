package dev.oikos.solving.exact;

import dev.oikos.economy.Supply;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.optimum.Rule;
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

  private final List<Terms> terms = new ArrayList<>();
  private PathKnots knots = PathKnots.of(1, 1);

  /** How far each knot's supply is from the long run's. */
  private double[] guess = {};

  private List<Entrants> halfWay;
  private List<Entrants> last;

  /**
   * Where a path begins.
   *
   * @param time its first period, with the news that has come
   * @param entrants the households who enter that period
   */
  record Outset(EventTime time, List<Entrants> entrants, double publicDebt) {}

  /** A path's supply at its knots, from which the search on a finer grid can start. */
  record Sketch(PathKnots knots, double[] supply) {}

  Foresight(GridEconomy economy, Outset outset, LongRun end) {
    this.economy = economy;
    this.outset = outset;
    this.end = end;
    scale = new SupplyScale(economy, end.supply());
    numbers = scale.numbers();
    halfWay = outset.entrants;
    last = outset.entrants;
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
      scale.measure(held, first, t * numbers);
      debt = economy.terms(held.withPublicDebt(debt), time(t)).prices().accounts().debt().next();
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
      rules.add(longRunRules());
    }
    // The first period's supply is known, and one step must be able to go as far as that.
    double[] known = new double[numbers];
    scale.measure(economy.supply(outset.entrants, outset.time), known, 0);
    Anderson anderson = new Anderson(1, Math.max(0.25, Math.abs(known[0] - guess[0])));
    long first = outset.time.period();
    for (int pass = 1; pass <= MOST_PASSES; pass++) {
      Progress.at(
          "the path from period %d, over %s, round %d"
              .formatted(first, TextFormat.count(knots.length(), "period"), pass));
      double hoursOff = backwards();
      double[] residual = forwards();
      Arrays.setAll(residual, i -> residual[i] - guess[i]);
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

  Course course() {
    long first = outset.time.period();
    return new Course(
        first, first + knots.length(), outset.entrants, t -> plan((int) (t - first)), end);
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

  private List<Rule[]> longRunRules() {
    return end.plan().rules().stream().map(Rule::copies).toList();
  }

  private GridEconomy.PeriodPlan plan(int t) {
    int knot = knots.before(t);
    double share = knots.towardsNext(t);
    return new GridEconomy.PeriodPlan(
        terms.get(t),
        share == 0
            ? rules.get(knot)
            : economy.each(
                g -> Rule.between(rules.get(knot).get(g), rules.get(knot + 1).get(g), share)));
  }

  /** Finds the terms and the rules of the guess, and returns how far off any chosen hours are. */
  private double backwards() {
    // The public debt follows from the periods before, so the terms are found first.
    terms.clear();
    double debt = outset.publicDebt;
    double[] distances = new double[numbers];
    for (int t = 0; t < knots.length(); t++) {
      for (int i = 0; i < numbers; i++) {
        distances[i] = knots.interpolate(guess, i, numbers, t);
      }
      terms.add(economy.terms(scale.at(distances).withPublicDebt(debt), time(t)));
      debt = terms.get(t).prices().accounts().debt().next();
    }
    // The rules between knots are needed only for the step to the period before.
    List<List<Rule[]>> passing = List.of(longRunRules(), longRunRules());
    GridEconomy.PeriodPlan next = end.plan();
    double hoursOff = 0;
    for (int t = knots.length() - 1; t >= 0; t--) {
      List<Rule[]> own =
          knots.towardsNext(t) == 0 ? rules.get(knots.before(t)) : passing.get(t % 2);
      hoursOff = Math.max(hoursOff, economy.stepBack(next, own));
      next = new GridEconomy.PeriodPlan(terms.get(t), own);
    }
    return hoursOff;
  }

  /** What households supply at each knot if they follow the plans, in the form of the guess. */
  private double[] forwards() {
    double[] supplied = new double[guess.length];
    List<Entrants> entrants = outset.entrants;
    for (int t = 0; t < knots.length(); t++) {
      if (knots.towardsNext(t) == 0) {
        scale.measure(economy.supply(entrants, time(t)), supplied, knots.before(t) * numbers);
      }
      halfWay = t == knots.length() / 2 ? entrants : halfWay;
      last = entrants;
      entrants = economy.after(entrants, plan(t));
    }
    return supplied;
  }
}
