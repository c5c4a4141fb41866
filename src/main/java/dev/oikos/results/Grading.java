package dev.oikos.results;

import dev.oikos.analysis.RestingState;
import dev.oikos.economy.Event;
import dev.oikos.economy.Model;
import dev.oikos.io.TextFormat;
import dev.oikos.learning.Hyperparameters;
import dev.oikos.learning.Task;
import dev.oikos.optimum.Comparison;
import dev.oikos.optimum.Gaps;
import dev.oikos.simulation.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grades a run. Good is a promise: each type's policy is within 1% of optimal, K within 1.5%, the
 * Gini within 0.02, and each type's mean capital within 10%. What could not be measured is never
 * good.
 *
 * @param transitionError the mean Euler error around the events that households foresee
 */
record Grading(
    Settings settings,
    Gaps gaps,
    Summary.EulerError error,
    Benchmarks benchmarks,
    BindingLimits limits,
    Doubts doubted,
    double transitionError) {
  static final String UNPINNED =
      "Nothing pins the distribution down: without risks of their own, households can keep any split"
          + " of capital, so it drifts with small errors of the policy. Do not rely on the Gini or on"
          + " the types' wealth.";

  /** The check has errors of its own, so a gap must stay within this share of what is promised. */
  private static final double MARGIN = 0.9;

  static final double GOOD_CAPITAL = MARGIN * 0.015;

  /**
   * A figure, and the most that it may be for each of the two better grades.
   *
   * @param text with a place for the figure
   * @param ofPolicy whether more training is the only mend
   */
  private record Criterion(String text, double value, double good, double fair, boolean ofPolicy) {
    int rank() {
      return Math.abs(value) > fair ? 2 : Math.abs(value) > good ? 1 : 0;
    }

    String words() {
      double size = Math.abs(value);
      if (size == 0 && text.startsWith("K by")) {
        // Both searches for the equilibrium were near enough at their first guess.
        return text.formatted("too little to measure");
      }
      return text.formatted(
          text.contains("Gini")
              ? String.format(Locale.ROOT, "%.3f", size)
              : TextFormat.percent(size));
    }
  }

  Verdict verdict() {
    if (settings.model().learners().length == 0) {
      return new Verdict(
          "not-learned", "No household learns, so the Euler errors describe the given rules.", "");
    }
    List<Criterion> promised = promised();
    List<Criterion> all =
        Stream.concat(promised.stream(), supporting().stream())
            .filter(c -> !Double.isNaN(c.value))
            .toList();
    int rank = all.stream().mapToInt(Criterion::rank).max().orElse(0);
    List<String> doubts = doubts(promised);
    if (gaps.types().isEmpty() && rank < 2 && !limits.floorHoldsLearners()) {
      return new Verdict(
          "unmeasured",
          "Accuracy is unknown: the policy could not be held against an optimum.",
          "Simulate more periods after the burn-in and between events, in an economy that has capital.");
    }
    String figures =
        all.stream()
            .filter(c -> promised.contains(c) || c.rank() > 0)
            .map(Criterion::words)
            .collect(Collectors.joining(", "));
    String found =
        (figures.isEmpty() ? "no gap could be measured" : figures)
            + "."
            + doubts.stream().map(doubt -> " " + doubt).collect(Collectors.joining())
            + coverage();
    if (rank == 0 && doubts.isEmpty()) {
      return new Verdict(Verdict.GOOD, "The run is close to optimal: " + found, "");
    }
    boolean policyMisses = all.stream().anyMatch(c -> c.ofPolicy && c.rank() > 0);
    String advice = advice(policyMisses, rank > 0);
    if (rank < 2) {
      return new Verdict(
          Verdict.FAIR,
          "The run is only roughly optimal, or cannot be shown to be: " + found,
          advice);
    }
    String cause =
        policyMisses && !limits.floorHoldsLearners()
            ? "The policy has not converged, and these results are not the equilibrium: "
            : "These results are not the long-run equilibrium: ";
    return new Verdict(Verdict.POOR, cause + found, advice);
  }

  private List<Criterion> promised() {
    Model model = settings.model();
    boolean several = model.types().size() > 1;
    List<Criterion> criteria = new ArrayList<>();
    criteria.add(
        new Criterion(
            several ? "the worst type's policy is off by %s" : "the policy is off by %s",
            gaps.worst(Gaps.TypeGaps::policy),
            MARGIN * 0.01,
            0.05,
            true));
    // Without risk, K is where β R is one, which the signed Euler error measures.
    boolean riskless =
        IntStream.of(model.learners()).anyMatch(type -> !model.atRisk(type))
            && !Comparison.representative(settings);
    double capital = riskless ? error.impliedCapitalGap() : gaps.capital();
    criteria.add(new Criterion("K by %s", capital, GOOD_CAPITAL, 0.05, false));
    if (!riskless && !Comparison.representative(settings)) {
      criteria.add(new Criterion("the Gini by %s", gaps.gini(), MARGIN * 0.02, 0.06, false));
    }
    if (several && !Comparison.unpinned(settings)) {
      // The one type without risk takes up all of a gap in K.
      double worst =
          riskless ? capital / limits.learnersShare() : gaps.worst(Gaps.TypeGaps::capital);
      criteria.add(new Criterion("a type's capital by up to %s", worst, MARGIN * 0.1, 0.3, false));
    }
    return criteria;
  }

  private List<Criterion> supporting() {
    List<Criterion> criteria = new ArrayList<>();
    criteria.add(new Criterion("labour by %s", gaps.worst(Gaps.TypeGaps::labour), 0.02, 0.1, true));
    criteria.add(new Criterion("the mean Euler error is %s", error.meanAbs(), 0.005, 0.02, true));
    criteria.add(
        new Criterion(
            "the labour condition's error is %s", error.labourMeanAbs(), 0.01, 0.05, true));
    criteria.add(
        new Criterion(
            "the Euler error in the transition is %s", transitionError, 0.005, 0.02, true));
    RestingState.Point resting = benchmarks.resting();
    Summary.Optimum optimum = benchmarks.optimum();
    if (resting != null && optimum != null) {
      double fraction = resting.consumptionFraction() / optimum.consumptionFraction() - 1;
      criteria.add(
          new Criterion(
              "the resting consumption fraction is off by %s", fraction, 0.005, 0.03, true));
      criteria.add(
          new Criterion(
              "resting labour is off by %s",
              resting.labour() / optimum.labour() - 1, 0.005, 0.03, true));
      criteria.add(
          new Criterion(
              "the impulse response is off by %s of its peak",
              optimum.impulseGap(), 0.05, 0.25, true));
    }
    return criteria;
  }

  private List<String> doubts(List<Criterion> promised) {
    List<String> doubts = new ArrayList<>(doubted.all());
    if (doubts.isEmpty()
        && promised.stream().anyMatch(criterion -> Double.isNaN(criterion.value))) {
      doubts.add("No equilibrium was found near these prices to hold the run against.");
    }
    return doubts;
  }

  /** What the figures do not cover. */
  private String coverage() {
    Model model = settings.model();
    int learners = model.learners().length;
    List<String> checked =
        gaps.types().keySet().stream().map(type -> model.types().get(type).name()).toList();
    String some =
        checked.isEmpty() || checked.size() == learners
            ? ""
            : " Of "
                + TextFormat.count(learners)
                + " learning types, these were checked: "
                + TextFormat.list(checked)
                + ".";
    boolean indirect =
        !gaps.longRun() && !Double.isNaN(gaps.gini()) && !Comparison.representative(settings);
    if (model.events().stream().anyMatch(Event::foreseen)) {
      return some
          + " The grade does not cover the transition or the welfare effects: it checks where each regime leads in the long run"
          + (Double.isNaN(transitionError)
              ? "."
              : ", and on the way only the Euler error, which is "
                  + TextFormat.percent(transitionError)
                  + ".");
    }
    return some
        + (indirect
            ? " K and the distribution are checked where the policy leads in the long run, and not on the way there."
            : "");
  }

  private String advice(boolean policyMisses, boolean anyMisses) {
    if (limits.floorHoldsLearners()) {
      return limits.floorAdvice();
    }
    if (!policyMisses && anyMisses && gaps.longRun()) {
      long periods = settings.simulation().periods();
      String longer =
          periods == Settings.Simulation.UNLIMITED
              ? ""
              : " (--set simulation.periods=" + Math.max(4 * periods, 5000) + ")";
      return "The means may not have settled: simulate for longer"
          + longer
          + ", or more households. If that does not help: "
          + training();
    }
    return policyMisses || anyMisses || !doubted.outside().isEmpty() ? training() : "";
  }

  private String training() {
    Settings.Training training = settings.training();
    if (training == null) {
      return "Train a policy on this scenario, by leaving out --policy. If this one was, simulate more periods.";
    }
    String dated =
        settings.model().economy().government().isConstant()
            ? ""
            : " If the government's rates depend on the period, set them by events instead, which learners train on.";
    return moreTraining(training) + dated;
  }

  private static String moreTraining(Settings.Training training) {
    String longer = "--set training.steps=" + Math.max(4 * training.task().steps(), 10_000);
    if (training.task().profile() == Task.Profile.PAPER) {
      return "Use training.profile = tuned, or training.algorithm = euler, which is more accurate.";
    }
    return training.hyperparameters() instanceof Hyperparameters.Euler
        ? "Train for longer (" + longer + "), and leave the learning rate and observations unset."
        : "Use training.algorithm = euler, which is more accurate, or train for longer ("
            + longer
            + ").";
  }
}
