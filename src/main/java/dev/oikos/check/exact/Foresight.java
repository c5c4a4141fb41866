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
 * and the histogram is moved forwards under them. That gives the next guess.
 */
final class Foresight {
  private static final int MOST_PASSES = 150;
  private static final int NUMBERS = Supply.NONE.numbers().length;

  private final GridEconomy economy;
  private final List<Entrants> start;
  private final List<EventTime> times;
  private final LongRun end;
  private final double[] sizes;
  private final Anderson anderson;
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
    anderson = rough == null ? new Anderson(0.3, 0.05) : rough.anderson;
    anderson.functionChanged();
    guess = rough == null ? forwards(true) : rough.guess;
    while (plans.size() < times.size()) {
      plans.add(
          new GridEconomy.PeriodPlan(
              end.plan().terms(), end.plan().rules().stream().map(Rule::copies).toList()));
    }
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      backwards();
      double[] residual = forwards(false);
      Arrays.setAll(residual, i -> residual[i] - guess[i]);
      double error = Anderson.largest(residual);
      if (Boolean.getBoolean("dbg")) System.err.println("pass " + pass + " " + error);
      if (error < tolerance * Math.max(0.01, Anderson.largest(guess))) {
        return;
      }
      if (Double.isNaN(error)) {
        break;
      }
      guess = anderson.next(guess, residual);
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
      for (int g = 0; g < rules.size(); g++) {
        economy.groups().get(g).stepBack(next.terms(), next.rules().get(g), rules.get(g));
      }
      double[] supply = new double[NUMBERS];
      for (int i = 0; i < NUMBERS; i++) {
        supply[i] = atEnd[i] + sizes[i] * guess[t * NUMBERS + i];
      }
      next = new GridEconomy.PeriodPlan(economy.terms(Supply.of(supply, 0), times.get(t)), rules);
      plans.set(t, next);
    }
  }

  /**
   * What households supply in each period, in the form of the guess.
   *
   * @param myopic whether they keep to the long run's rules at whatever prices come about, which
   *     makes a first guess. Otherwise they follow the plans
   */
  private double[] forwards(boolean myopic) {
    double[] atEnd = end.supply().numbers();
    double[] supplied = new double[times.size() * NUMBERS];
    List<Entrants> entrants = start;
    for (int t = 0; t < times.size(); t++) {
      Supply supply = economy.supply(entrants, times.get(t));
      double[] numbers = supply.numbers();
      for (int i = 0; i < NUMBERS; i++) {
        supplied[t * NUMBERS + i] = (numbers[i] - atEnd[i]) / sizes[i];
      }
      entrants =
          economy.after(
              entrants,
              myopic
                  ? new GridEconomy.PeriodPlan(
                      economy.terms(supply, times.get(t)), end.plan().rules())
                  : plans.get(t));
    }
    return supplied;
  }
}
