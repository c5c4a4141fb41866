package dev.oikos.economy.summary;

import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.model.Event;
import dev.oikos.solving.exact.CrossSection;
import dev.oikos.solving.exact.ExactSolution;
import java.util.List;

/** The figures of an exact solution. */
final class ExactEstimates {
  private ExactEstimates() {}

  /**
   * Without events they are those of the long run. With events they are the means over the periods
   * that a run reports, and beside them stand the economy at the first news and its long runs with
   * and without the events.
   */
  static Estimates of(ExactRows rows, Stretch afterBurnIn) {
    ExactSolution solution = rows.solution();
    List<Event> events = rows.settings().model().events();
    if (events.isEmpty()) {
      return figures(rows, solution.before());
    }
    Estimator all = new Estimator(rows.settings(), solution.welfare());
    rows.forEachSpell(
        afterBurnIn,
        (period, length) ->
            rows.of(period, solution.at(period)).forEach(row -> all.add(row, (double) length)));
    return all.estimates()
        .around(figures(rows, solution.before()), figures(rows, solution.after()))
        .beside(figures(rows, solution.longRunWithoutEvents()));
  }

  private static Estimates figures(ExactRows rows, CrossSection economy) {
    Estimator estimator = new Estimator(rows.settings(), WelfareEffects.NONE);
    rows.of(0, economy).forEach(row -> estimator.add(row, 1));
    return estimator.estimates();
  }
}
