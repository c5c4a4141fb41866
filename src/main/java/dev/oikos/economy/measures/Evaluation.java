package dev.oikos.economy.measures;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.economy.observers.Span;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Statistic;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.util.numeric.Inequality;
import java.util.List;

/**
 * How a policy does, without exploration, in one episode of a small economy whose shocks are the
 * same at every evaluation. The return is the learners' mean discounted utility from the initial
 * state. The other numbers are means over the second half of the episode.
 *
 * @param means by their columns in {@code learning.csv}
 * @param capitalPath K in each of the first periods
 * @param wealth the distribution of wealth at the end
 */
public record Evaluation(
    long step, Figures means, double[] capitalPath, List<Inequality.Bar> wealth) {

  private static final int PERIODS = 500;
  private static final int PATH_PERIODS = 200;
  private static final int HOUSEHOLDS = 128;
  private static final int CENSUS_EVERY = 25;

  /**
   * Evenly spaced evaluations are this many training steps apart or more, unless the training is
   * very short, because each takes about as long as a hundred steps.
   */
  private static final int LEAST_GAP = 500;

  /**
   * Returns the next training step at which to evaluate. Evaluations come at steps 16, 64, 256 and
   * so on at first, and then at even intervals.
   */
  public static long nextStep(long after, Settings.Training training) {
    long steps = training.task().steps();
    // A learner that draws its states takes so few steps that evaluations would be a large part of
    // its time.
    long least = training.quadrature() == null ? LEAST_GAP : 3 * LEAST_GAP;
    long even = Math.max((steps + 19) / 20, Math.min((steps + 3) / 4, least));
    long early = 16;
    while (early <= after) {
      early *= 4;
    }
    return Math.min(steps, early < even ? early : (after / even + 1) * even);
  }

  public static Evaluation of(long step, Laboratory lab) {
    EconomyPlan plan = EconomyPlan.probe(lab.settings(), lab.model().withoutEvents(), HOUSEHOLDS);
    Model model = plan.stage().model();
    Probe probe = new Probe(plan, lab);
    EulerErrors errors = new EulerErrors(plan, lab);
    NamedSeries means = NamedSeries.ofMeans();
    double[] path = new double[PATH_PERIODS];
    List<Inequality.Bar> wealth = List.of();
    for (int period = 0; period < PERIODS; period++) {
      boolean takesCensus = period >= PERIODS / 2 && (period + 1) % CENSUS_EVERY == 0;
      ClosedPeriod closed = probe.step(takesCensus ? HOUSEHOLDS : 0);
      if (period < PATH_PERIODS) {
        path[period] = closed.aggregates(0).prices().capital();
      }
      Census census = closed.census();
      if (census == null) {
        continue;
      }
      means.add("rental_rate", closed.aggregates(0).prices().rentalRate(), 1);
      means.add("gini_capital", closed.distribution(Column.CAPITAL, 0).gini(), 1);
      EulerErrors.Measured measured = errors.measure(closed, closed.sample());
      means.add("euler_error", measured.meanAbs(), measured.unconstrained());
      for (int type : closed.types()) {
        double learners = model.behaviour(type).learns() ? census.members(type, 0) : 0;
        for (Statistic each : HouseholdStatistics.BY_TYPE) {
          means.add(each.name(), census.value(each, 0, type), learners);
        }
        if (period == PERIODS - 1) {
          UtilitySum sum = closed.utility(type, 0, Span.FROM_START);
          Utility utility = plan.stage().utility(type);
          double consumption = sum.equivalentOfSolvent(utility, sum.meanLeisure());
          double each = utility.preferences().consumptionUtility(consumption) + sum.meanLeisure();
          means.add("discounted_return", each * sum.solvent() / census.members(type, 0), learners);
        }
      }
      wealth = closed.wealthBars(30);
    }
    return new Evaluation(step, means.figures(), path, wealth);
  }
}
