package dev.oikos.solving.grade;

import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Experiment;
import dev.oikos.model.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * Tells the user the likeliest cause of a run that was not graded good, and the one change that
 * should mend it. The change is always given as options to add to the same command.
 *
 * @param missed the criteria by which the run is not good
 */
record Advice(Evidence run, List<Criterion> missed) {
  private static final String NOTHING = "No setting is known to help.";

  /** More steps than this many times the usual have not been found to help. */
  private static final int MOST_TIMES_USUAL = 16;

  /** A state that has fewer households than this on average is too coarsely shown by whole ones. */
  private static final double FEW = 30;

  private static final double SLOWEST = 20_000;

  private static final int MOST_EVENTS_MOVED = 6;
  private static final int MOST_HOUSEHOLDS = 100_000_000;

  /** Some sentences. */
  String text() {
    if (run.limits().floorHoldsLearners()) {
      return "The floor decides what learners save. " + BindingLimits.FLOOR_ADVICE;
    }
    Settings.Training training = run.settings().training();
    if (run.transition().newsUnseen()) {
      return training == null
          ? training()
          : "The observations leave the news out. Use the usual ones"
              + set("training.observations=null");
    }
    boolean ofPolicy = has(Criterion.Cause.POLICY) || !run.untrained().isEmpty();
    if (missed.isEmpty() && !ofPolicy) {
      return NOTHING;
    }
    // Not even training that is known to be weak is to blame for gaps that luck explains.
    if (!ofPolicy && luckExplainsTheEffects()) {
      return morePopulation();
    }

    if (ofPolicy || (training != null && isSuspect(training))) {
      return training();
    }
    // A state that is often empty makes the economy swing, which then only looks unsettled.
    if (rarestState() >= 1 && (has(Criterion.Cause.UNSETTLED) || wealthIsStillSpreading())) {
      return "The economy has not settled. " + longer();
    }
    if (has(Criterion.Cause.LUCK) && run.model().economy().technology().spread() > 0) {
      return "The run is too short for its shocks to average out. " + longer();
    }
    if (!has(Criterion.Cause.LUCK) && rarestState() >= 1 && mpcMissedAtTheLimit()) {
      return "Many households are so near the borrowing limit that the smallest errors of the policy decide who is on it, and so the MPC. "
          + NOTHING;
    }
    if (has(Criterion.Cause.LUCK) || rarestState() < FEW) {
      return morePopulation();
    }
    return training();
  }

  /**
   * A policy that was cut short can leave the economy drifting, which then only looks unsettled.
   */
  private boolean isSuspect(Settings.Training training) {
    boolean weakerThanUsual =
        !training.algorithm().equals("euler")
            || couldDrawStates(training)
            || hasTooFewEconomies(training);
    return cutShort(training) || (weakerThanUsual && !has(Criterion.Cause.UNSETTLED));
  }

  private boolean luckExplainsTheEffects() {
    return missed.stream().anyMatch(Criterion::ofEvents) && !has(Criterion.Cause.BIAS);
  }

  private String morePopulation() {
    String cause = "The population is too small for its luck to average out";
    if (!run.settings().ids().isEmpty()) {
      return cause + ", and the ids in its file fix its size. " + NOTHING;
    }
    DoubleStream growth = missed.stream().mapToDouble(Criterion::growthNeeded);
    double needed = growth.filter(Double::isFinite).max().orElse(0);
    double times = 10 * Math.max(1, Math.ceil(needed / 10));
    long size = (long) Math.min(MOST_HOUSEHOLDS, times * run.model().households());
    return cause + ". Simulate more households" + set("population.size=" + size);
  }

  private boolean mpcMissedAtTheLimit() {
    return run.settings().training() != null
        && run.model().economy().budget().limitIsSet()
        && Math.abs(run.gaps().mpc()) > Criterion.GOOD_MPC
        && Math.abs(run.gaps().capital()) < Criterion.GOOD_CAPITAL
        && run.euler().constrainedShare() > 0.05;
  }

  private boolean has(Criterion.Cause cause) {
    return missed.stream().anyMatch(each -> each.cause() == cause);
  }

  private static String set(String... changes) {
    return " (--set " + String.join(" --set ", changes) + ").";
  }

  /** How many households are on average in the rarest own state that any are in. */
  private double rarestState() {
    Model model = run.model();
    double rarest = Double.POSITIVE_INFINITY;
    for (int type = 0; type < model.types().size(); type++) {
      double[] shares = new OwnStates(model.processes(type)).start(0);
      double share = DoubleStream.of(shares).filter(each -> each > 1e-9).min().orElse(1);
      rarest = Math.min(rarest, share * model.types().get(type).members());
    }
    return rarest;
  }

  /**
   * About how many periods the distribution of wealth takes to settle. A rich household's wealth
   * shrinks by the factor (β R)^(1/γ) in each, which may be very near one.
   */
  private double settlingPeriods() {
    if (run.model().hasLife()) {
      return 6 / (1 - run.model().mostHorizonFactor());
    }
    Preferences tastes = run.settings().meanPreferences();
    double gross = run.prices().get().marginalReturn(run.model(), 1, Double.MAX_VALUE);
    return tastes.riskAversion()
        / Math.max(tastes.riskAversion() / SLOWEST, 1 - tastes.discount() * gross);
  }

  private boolean wealthIsStillSpreading() {
    return run.gaps().gini() < -0.01
        && 2 * settlingPeriods() > run.settings().simulation().periods();
  }

  private String longer() {
    Settings.Simulation simulation = run.settings().simulation();
    if (simulation.periods() == Experiment.UNLIMITED) {
      return "Let it run for longer before you stop it.";
    }
    List<Event> events = run.model().events();
    long settling = 1000 * (long) Math.ceil(settlingPeriods() / 1000);
    if (events.isEmpty()) {
      long periods = Math.max(5 * simulation.periods(), 3 * settling);
      return "Simulate for longer"
          + set("simulation.periods=" + periods, "simulation.burn-in=" + periods / 2);
    }
    // A survey's households must still hold what it found when the events come.
    boolean moves = run.settings().surveys().isEmpty() && events.size() <= MOST_EVENTS_MOVED;
    LongSummaryStatistics dates = events.stream().flatMapToLong(Event::dates).summaryStatistics();
    long delay = moves ? Math.max(settling, 5 * dates.getMin()) : 0;
    long periods =
        delay + dates.getMax() + Math.max(settling, 6 * (simulation.periods() - dates.getMax()));
    List<String> changes = new ArrayList<>(List.of("simulation.periods=" + periods));
    changes.add("simulation.burn-in=" + (moves ? (delay + dates.getMin()) / 2 : periods / 2));
    for (int i = 0; moves && i < events.size(); i++) {
      Event event = events.get(i);
      changes.add("'events[" + i + "].period=" + (event.period() + delay) + "'");
      if (event.foreseen()) {
        changes.add("'events[" + i + "].announced=" + (event.announced() + delay) + "'");
      }
      if (event.changes().count() > 1) {
        changes.add("'events[" + i + "].until=" + (event.until() + delay) + "'");
      }
    }
    return "Simulate for longer"
        + (moves ? ", both before the events and after" : "")
        + set(changes.toArray(String[]::new));
  }

  private static boolean cutShort(Settings.Training training) {
    return training.task().steps() < training.usualSteps();
  }

  private static boolean hasTooFewEconomies(Settings.Training training) {
    return training.quadrature() != null && training.economies() < 4;
  }

  private boolean couldDrawStates(Settings.Training training) {
    return training.quadrature() == null && run.model().households() > 1;
  }

  private String training() {
    Settings.Training training = run.settings().training();
    if (training == null) {
      return "The given policy is not accurate enough in this scenario. Train one on it, by leaving out --policy"
          + set("training.policy=null");
    }
    if (!training.algorithm().equals("euler")) {
      return "Model-free learners are seldom this accurate. Use euler"
          + set("training=null", "training.algorithm=euler");
    }
    if (hasTooFewEconomies(training)) {
      return "There are too few training economies to show all that happens. Use the usual number"
          + set("training.economies=null");
    }
    long steps = training.task().steps();
    if (cutShort(training)) {
      return "Training was cut short. Give it the usual steps"
          + set("training.steps=" + training.usualSteps());
    }
    if (training.retuned()) {
      return "Training has other settings than the usual ones. Go back to those"
          + set("training=null");
    }
    if (couldDrawStates(training)) {
      return "The learner saw only the states of a few small economies. Let it draw its own"
          + set("training.states=drawn", "training.outcomes=null");
    }
    String dated =
        run.model().economy().government().isConstant()
            ? ""
            : " If the government's rates depend on the period, set them by events instead, which learners train on.";
    return steps >= MOST_TIMES_USUAL * training.usualSteps()
        ? "The learner has come as near as it can. " + NOTHING + dated
        : "The policy is not yet accurate enough. Train for longer"
            + set("training.steps=" + 4 * steps)
            + dated;
  }
}
