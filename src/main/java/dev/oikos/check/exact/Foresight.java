package dev.oikos.check.exact;

import dev.oikos.check.optimum.Rule;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.Supply;
import dev.oikos.util.numeric.Anderson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The path that households expect once some news has come, and that bears them out (perfect
 * foresight). Given a guess of each period's supply, rules are found backwards from the long run,
 * and the histogram is moved forwards under them. The excess supply then gives the next guess, by a
 * step of Newton's method.
 */
final class Foresight {
  private static final int MOST_PASSES = 150;

  private final GridEconomy economy;
  private final List<Entrants> start;
  private final double startingDebt;
  private final int numbers;
  private final List<EventTime> times;
  private final LongRun end;
  private final double[] sizes;
  private final PathJacobian jacobian;

  private final List<GridEconomy.PeriodPlan> plans = new ArrayList<>();

  /** Each period's supply less the long run's, in units of the sizes. */
  private double[] guess;

  /**
   * Finds the path.
   *
   * @param times each period of it, as it is seen from the first
   * @param rough the same path on a coarser grid, if that is known
   * @param tolerance how nearly supply must equal demand, as a share of the path's largest move
   */
  Foresight(
      GridEconomy economy,
      List<Entrants> start,
      double startingDebt,
      List<EventTime> times,
      LongRun end,
      @Nullable Foresight rough,
      double tolerance) {
    this.economy = economy;
    this.start = start;
    this.times = times;
    this.end = end;
    this.startingDebt = startingDebt;
    sizes = economy.sizes(end.supply());
    numbers = sizes.length;
    jacobian = rough == null ? new PathJacobian(economy, end, times.size()) : rough.jacobian;
    Anderson anderson = new Anderson(1, 0.25);
    guess = rough == null ? firstGuess() : rough.guess;
    while (plans.size() < times.size()) {
      plans.add(
          new GridEconomy.PeriodPlan(
              end.plan().terms(), end.plan().rules().stream().map(Rule::copies).toList()));
    }
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      backwards();
      double[] residual = forwards();
      Arrays.setAll(residual, i -> residual[i] - guess[i]);
      double error = Anderson.largest(residual);
      if (error < tolerance * Math.max(0.01, Anderson.largest(guess))) {
        return;
      }
      if (Double.isNaN(error)) {
        break;
      }
      guess = anderson.next(guess, jacobian.step(residual));
    }
    throw new Unsolvable(
        "the search for its path from period " + times.get(0).period() + " did not converge");
  }

  /**
   * The long run's supply throughout, except that households hold any public debt that the long run
   * does not have.
   */
  private double[] firstGuess() {
    double[] first = new double[times.size() * numbers];
    Supply atEnd = end.supply();
    double debt = startingDebt;
    for (int t = 0; economy.model().economy().government().borrows() && t < times.size(); t++) {
      Supply held =
          atEnd.withCapitalTimes(
              1 + (debt - atEnd.publicDebt()) / atEnd.withPublicDebt(0).firmsCapital());
      for (int i = 0; i < numbers; i++) {
        first[t * numbers + i] = (held.numbers()[i] - atEnd.numbers()[i]) / sizes[i];
      }
      debt =
          economy.terms(held.withPublicDebt(debt), times.get(t)).prices().accounts().debt().next();
    }
    return first;
  }

  /** The plan of each period. */
  List<GridEconomy.PeriodPlan> plans() {
    return plans;
  }

  private void backwards() {
    // The public debt follows from the periods before, so the terms are found first.
    double[] atEnd = end.supply().numbers();
    List<Terms> terms = new ArrayList<>();
    double debt = startingDebt;
    for (int t = 0; t < times.size(); t++) {
      double[] supply = new double[numbers];
      for (int i = 0; i < numbers; i++) {
        supply[i] = atEnd[i] + sizes[i] * guess[t * numbers + i];
      }
      terms.add(economy.terms(Supply.of(supply).withPublicDebt(debt), times.get(t)));
      debt = terms.get(t).prices().accounts().debt().next();
    }
    GridEconomy.PeriodPlan next = end.plan();
    for (int t = times.size() - 1; t >= 0; t--) {
      List<Rule[]> rules = plans.get(t).rules();
      economy.stepBack(next, rules);
      next = new GridEconomy.PeriodPlan(terms.get(t), rules);
      plans.set(t, next);
    }
  }

  /** What households supply in each period if they follow the plans, in the form of the guess. */
  private double[] forwards() {
    double[] atEnd = end.supply().numbers();
    double[] supplied = new double[times.size() * numbers];
    List<Entrants> entrants = start;
    for (int t = 0; t < times.size(); t++) {
      Supply supply = economy.supply(entrants, times.get(t));
      double[] own = supply.numbers();
      for (int i = 0; i < numbers; i++) {
        supplied[t * numbers + i] = (own[i] - atEnd[i]) / sizes[i];
      }
      entrants = economy.after(entrants, plans.get(t));
    }
    return supplied;
  }
}
