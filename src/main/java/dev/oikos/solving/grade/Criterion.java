package dev.oikos.solving.grade;

import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * One error of a run, and the most that it may be for each of the two better grades.
 *
 * @param text words for the user, with a place for the error's size
 * @param error NaN if it could not be measured
 * @param noise for an effect of events, its standard error; otherwise NaN
 */
record Criterion(
    String text,
    DoubleFunction<String> format,
    double error,
    double good,
    double fair,
    Cause cause,
    boolean ofEvents,
    double noise) {
  /** What an error is likeliest due to, should it be too large. */
  enum Cause {
    /** It is an error of the policy itself. */
    POLICY,
    /** The figure is still on its way to the right value. */
    UNSETTLED,
    /** It is within the figure's sampling error. */
    LUCK,
    /** It is neither, so that small errors of the policy must add up to it. */
    BIAS
  }

  /** Luck can move a figure by up to so many of its standard errors. */
  private static final double ERRORS_OF_LUCK = 3;

  /** The check has errors of its own, so a gap must stay within this share of what is promised. */
  private static final double MARGIN = 0.9;

  /** An exact solution's own errors are far smaller, so a gap to one may take this share. */
  private static final double EXACT_MARGIN = 0.97;

  static final double GOOD_CAPITAL = MARGIN * 0.015;
  static final double GOOD_MPC = MARGIN * 0.1;

  /** A figure of the long run, with the gaps in it that the grades good and fair allow. */
  private record Figure(
      String text,
      DoubleFunction<String> format,
      ToDoubleFunction<Gaps> gap,
      double good,
      double fair) {
    Criterion in(Evidence run, double error) {
      // This is how far the figure moved from the first half of its periods to the second.
      double drift = gap.applyAsDouble(run.blur().drift());
      double luck = ERRORS_OF_LUCK * Math.abs(gap.applyAsDouble(run.blur().errors()));
      Cause cause =
          -drift / error > 0.1 ? Cause.UNSETTLED : Math.abs(error) < luck ? Cause.LUCK : Cause.BIAS;
      return new Criterion(text, format, error, margin(run) * good, fair, cause, false, Double.NaN);
    }
  }

  private static final Figure CAPITAL =
      new Figure("K by %s", Criterion::capitalGap, Gaps::capital, 0.015, 0.05);
  private static final Figure GINI =
      new Figure("the Gini by %s", size -> TextFormat.places(size, 3), Gaps::gini, 0.02, 0.06);
  private static final Figure MPC =
      new Figure("the MPC by %s", TextFormat::percent, Gaps::mpc, 0.1, 0.3);
  private static final Figure TYPES =
      new Figure("a type's capital by up to %s", TextFormat::percent, Gaps::worstCapital, 0.1, 0.3);

  /**
   * What the grade good promises: each type's policy is within 1% of optimal, K within 1.5%, the
   * Gini within 0.02, the MPC within a tenth, each type's mean capital within 10%, and the effects
   * of events as {@link EventGaps} allows. The verdict always gives these.
   */
  static List<Criterion> promised(Evidence run) {
    Settings settings = run.settings();
    Gaps gaps = run.gaps();
    boolean several = run.model().types().size() > 1;
    List<Criterion> criteria = new ArrayList<>();
    String whose = several ? "the worst type's" : "the";
    double policy = gaps.worst(Gaps.TypeGaps::policy);
    criteria.add(inPolicy(whose + " policy is off by %s", policy, margin(run) * 0.01, 0.05));
    boolean riskless = run.judgedByEulerError();
    double capital = riskless ? run.euler().impliedCapitalGap() : gaps.capital();
    criteria.add(CAPITAL.in(run, capital));
    if (!riskless && !Comparison.representative(settings)) {
      criteria.add(GINI.in(run, gaps.gini()));
      criteria.add(MPC.in(run, gaps.mpc()));
    }
    if (several && !Comparison.unpinned(settings)) {
      // The whole of a gap in K lies in the capital of the one type that has no risk.
      double worst = riskless ? capital / run.limits().learnersShare() : gaps.worstCapital();
      criteria.add(TYPES.in(run, worst));
    }
    run.events().ifPresent(events -> criteria.addAll(events.criteria(run.model(), run.blur())));
    return criteria;
  }

  private static double margin(Evidence run) {
    return run.basis() instanceof Evidence.Solved ? EXACT_MARGIN : MARGIN;
  }

  /** Further signs of a wrong policy. The verdict gives these only if they are missed. */
  static List<Criterion> supporting(Evidence run) {
    EulerAccuracy euler = run.euler();
    Evidence.AroundChanges changes = run.transition();
    // A policy that lasts for ever makes much the same error in both periods, which cancels in the
    // Euler equation. That of two ages does not.
    double most = run.model().hasLife() ? 0.01 : 0.005;
    List<Criterion> criteria = new ArrayList<>();
    Collections.addAll(
        criteria,
        inPolicy("labour by %s", run.gaps().worst(Gaps.TypeGaps::labour), 0.02, 0.1),
        inPolicy("the mean Euler error is %s", euler.meanAbs(), most, 4 * most),
        inPolicy("the labour condition's error is %s", euler.labourMeanAbs(), 0.01, 0.05),
        inPolicy("the Euler error in the transition is %s", changes.meanError(), most, 4 * most),
        inPolicy(
            "the Euler error just before a foreseen change is %s",
            changes.justBefore(), 0.01, 0.03));
    RestingState resting = run.benchmarks().resting();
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
    return new Criterion(
        text, TextFormat::percent, share, good, fair, Cause.POLICY, false, Double.NaN);
  }

  /**
   * An effect has no halves to compare, so it is never unsettled. A policy that needs no more
   * training still takes up to half of what is allowed, and luck comes on top of that.
   *
   * @param most the gap that the grade good promises
   */
  static Criterion inEffect(
      String text, DoubleFunction<String> format, double gap, double most, double noise) {
    Cause cause = Math.abs(gap) < most / 2 + ERRORS_OF_LUCK * noise ? Cause.LUCK : Cause.BIAS;
    return new Criterion(text, format, gap, EXACT_MARGIN * most, 4 * most, cause, true, noise);
  }

  /**
   * By what factor the population must grow before luck alone cannot make it miss the grade good;
   * NaN if that is not known.
   */
  double growthNeeded() {
    double excess = ERRORS_OF_LUCK * noise / good;
    return excess * excess;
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
