package dev.oikos.check.grade;

import dev.oikos.check.measures.RestingState;
import dev.oikos.check.optimum.Comparison;
import dev.oikos.check.optimum.Gaps;
import dev.oikos.economy.Model;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * One error of a run, and the most that it may be for each of the two better grades.
 *
 * @param text words for the user, with a place for the error's size
 * @param error NaN if it could not be measured
 * @param ofPolicy whether the error is the policy's, so that only more training can mend it
 */
record Criterion(
    String text,
    DoubleFunction<String> format,
    double error,
    double good,
    double fair,
    boolean ofPolicy) {
  /** The check has errors of its own, so a gap must stay within this share of what is promised. */
  private static final double MARGIN = 0.9;

  static final double GOOD_CAPITAL = MARGIN * 0.015;

  /**
   * What the grade good promises: each type's policy is within 1% of optimal, K within 1.5%, the
   * Gini within 0.02, and each type's mean capital within 10%. The verdict always gives these.
   */
  static List<Criterion> promised(Evidence run) {
    Settings settings = run.settings();
    Model model = run.model();
    Gaps gaps = run.gaps();
    boolean several = model.types().size() > 1;
    List<Criterion> criteria = new ArrayList<>();
    String whose = several ? "the worst type's" : "the";
    double policy = gaps.worst(Gaps.TypeGaps::policy);
    criteria.add(inPolicy(whose + " policy is off by %s", policy, MARGIN * 0.01, 0.05));
    // If a type has no risk, K settles where its β R is one, and the signed Euler error tells how
    // far from that the run is.
    boolean riskless =
        IntStream.of(model.learners()).anyMatch(type -> !model.atRisk(type))
            && !Comparison.representative(settings);
    double capital = riskless ? run.euler().impliedCapitalGap() : gaps.capital();
    criteria.add(inOutcome("K by %s", Criterion::capitalGap, capital, GOOD_CAPITAL, 0.05));
    if (!riskless && !Comparison.representative(settings)) {
      DoubleFunction<String> points = size -> TextFormat.places(size, 3);
      criteria.add(inOutcome("the Gini by %s", points, gaps.gini(), MARGIN * 0.02, 0.06));
    }
    if (several && !Comparison.unpinned(settings)) {
      // The whole of a gap in K lies in the capital of the one type that has no risk.
      double worst =
          riskless ? capital / run.limits().learnersShare() : gaps.worst(Gaps.TypeGaps::capital);
      criteria.add(
          inOutcome("a type's capital by up to %s", TextFormat::percent, worst, MARGIN * 0.1, 0.3));
    }
    return criteria;
  }

  /** Further signs of a wrong policy. The verdict gives these only if they are missed. */
  static List<Criterion> supporting(Evidence run) {
    EulerAccuracy euler = run.euler();
    List<Criterion> criteria = new ArrayList<>();
    criteria.add(inPolicy("labour by %s", run.gaps().worst(Gaps.TypeGaps::labour), 0.02, 0.1));
    criteria.add(inPolicy("the mean Euler error is %s", euler.meanAbs(), 0.005, 0.02));
    criteria.add(inPolicy("the labour condition's error is %s", euler.labourMeanAbs(), 0.01, 0.05));
    criteria.add(
        inPolicy("the Euler error in the transition is %s", run.transitionError(), 0.005, 0.02));
    RestingState.Point resting = run.benchmarks().resting();
    Benchmarks.Optimum best = run.benchmarks().optimum();
    if (resting != null && best != null) {
      double fraction = resting.consumptionFraction() / best.consumptionFraction() - 1;
      double labour = resting.labour() / best.labour() - 1;
      criteria.add(
          inPolicy("the resting consumption fraction is off by %s", fraction, 0.005, 0.03));
      criteria.add(inPolicy("resting labour is off by %s", labour, 0.005, 0.03));
      criteria.add(
          inPolicy("the impulse response is off by %s of its peak", best.impulseGap(), 0.05, 0.25));
    }
    return criteria;
  }

  private static Criterion inPolicy(String text, double share, double good, double fair) {
    return new Criterion(text, TextFormat::percent, share, good, fair, true);
  }

  private static Criterion inOutcome(
      String text, DoubleFunction<String> format, double error, double good, double fair) {
    return new Criterion(text, format, error, good, fair, false);
  }

  /** The gap is exactly zero when both searches for the equilibrium accept their first guess. */
  private static String capitalGap(double size) {
    return size == 0 ? "too little to measure" : TextFormat.percent(size);
  }

  boolean measured() {
    return !Double.isNaN(error);
  }

  boolean missesGood() {
    return Math.abs(error) > good;
  }

  boolean missesFair() {
    return Math.abs(error) > fair;
  }

  String words() {
    return text.formatted(format.apply(Math.abs(error)));
  }
}
