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
  private static final int NUMBERS = Supply.NONE.numbers().length;

  private final GridEconomy economy;
  private final List<Entrants> start;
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
      List<EventTime> times,
      LongRun end,
      @Nullable Foresight rough,
      double tolerance) {
    this.economy = economy;
    this.start = start;
    this.times = times;
    this.end = end;
    sizes = GridEconomy.sizes(end.supply());
    jacobian = rough == null ? new PathJacobian(economy, end, times.size()) : rough.jacobian;
    Anderson anderson = new Anderson(1, 0.25);
    guess = rough == null ? new double[times.size() * NUMBERS] : rough.guess;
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

  /** The plan of each period. */
  List<GridEconomy.PeriodPlan> plans() {
    return plans;
  }

  private void backwards() {
    double[] atEnd = end.supply().numbers();
    GridEconomy.PeriodPlan next = end.plan();
    for (int t = times.size() - 1; t >= 0; t--) {
      List<Rule[]> rules = plans.get(t).rules();
      economy.stepBack(next, rules);
      double[] supply = new double[NUMBERS];
      for (int i = 0; i < NUMBERS; i++) {
        supply[i] = atEnd[i] + sizes[i] * guess[t * NUMBERS + i];
      }
      next = new GridEconomy.PeriodPlan(economy.terms(Supply.of(supply, 0), times.get(t)), rules);
      plans.set(t, next);
    }
  }

  /** What households supply in each period if they follow the plans, in the form of the guess. */
  private double[] forwards() {
    double[] atEnd = end.supply().numbers();
    double[] supplied = new double[times.size() * NUMBERS];
    List<Entrants> entrants = start;
    for (int t = 0; t < times.size(); t++) {
      Supply supply = economy.supply(entrants, times.get(t));
      double[] numbers = supply.numbers();
      for (int i = 0; i < NUMBERS; i++) {
        supplied[t * NUMBERS + i] = (numbers[i] - atEnd[i]) / sizes[i];
      }
      entrants = economy.after(entrants, plans.get(t));
    }
    return supplied;
  }
}
