package dev.oikos.solving.grade;

import dev.oikos.economy.Model;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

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
    BIAS;

    /**
     * The cause of a gap in a figure.
     *
     * @param drift how far the figure moved from the first half of its periods to the second
     */
    static Cause of(double gap, double standardError, double drift) {
      return -drift / gap > 0.1
          ? UNSETTLED
          : Math.abs(gap) < ERRORS_OF_LUCK * standardError ? LUCK : BIAS;
    }
  }

  /** Luck can move a figure by up to so many of its standard errors. */
  private static final double ERRORS_OF_LUCK = 3;

  /** The check has errors of its own, so a gap must stay within this share of what is promised. */
  private static final double MARGIN = 0.9;

  /** The same against an exact solution, whose own errors are far smaller. */
  private static final double EXACT_MARGIN = 0.97;

  static final double GOOD_CAPITAL = MARGIN * 0.015;
  static final double GOOD_MPC = MARGIN * 0.1;

  /**
   * What the grade good promises: each type's policy is within 1% of optimal, K within 1.5%, the
   * Gini within 0.02, the MPC within a tenth, each type's mean capital within 10%, and the effects
   * of events as {@link EventGaps} allows. The verdict always gives these.
   */
  static List<Criterion> promised(Evidence run) {
    Settings settings = run.settings();
    Gaps gaps = run.gaps();
    double margin = run.basis() instanceof Evidence.Solved ? EXACT_MARGIN : MARGIN;
    boolean several = run.model().types().size() > 1;
    List<Criterion> criteria = new ArrayList<>();
    String whose = several ? "the worst type's" : "the";
    double policy = gaps.worst(Gaps.TypeGaps::policy);
    criteria.add(inPolicy(whose + " policy is off by %s", policy, margin * 0.01, 0.05));
    boolean riskless = run.judgedByEulerError();
    double capital = riskless ? run.euler().impliedCapitalGap() : gaps.capital();
    criteria.add(
        inOutcome(
            "K by %s",
            Criterion::capitalGap,
            capital,
            margin * 0.015,
            0.05,
            run.blur().of(Gaps::capital, capital)));
    if (!riskless && !Comparison.representative(settings)) {
      DoubleFunction<String> places = size -> TextFormat.places(size, 3);
      criteria.add(
          inOutcome(
              "the Gini by %s",
              places, gaps.gini(), margin * 0.02, 0.06, run.blur().of(Gaps::gini, gaps.gini())));
      criteria.add(
          inOutcome(
              "the MPC by %s",
              TextFormat::percent,
              gaps.mpc(),
              margin * 0.1,
              0.3,
              run.blur().of(Gaps::mpc, gaps.mpc())));
    }
    if (several && !Comparison.unpinned(settings)) {
      // The whole of a gap in K lies in the capital of the one type that has no risk.
      double worst =
          riskless ? capital / run.limits().learnersShare() : gaps.worst(Gaps.TypeGaps::capital);
      criteria.add(
          inOutcome(
              "a type's capital by up to %s",
              TextFormat::percent,
              worst,
              margin * 0.1,
              0.3,
              run.blur().of(own -> own.worst(Gaps.TypeGaps::capital), worst)));
    }
    run.events().ifPresent(events -> criteria.addAll(effects(events, run.model(), run.blur())));
    return criteria;
  }

  private static List<Criterion> effects(EventGaps events, Model model, Evidence.Blur blur) {
    DoubleFunction<String> points = size -> TextFormat.places(100 * size, 2) + " points";
    DoubleFunction<String> ofChange =
        size ->
            events.largestChange() < 0.01
                ? TextFormat.percent(size) + " of K"
                : TextFormat.percent(size / events.largestChange()) + " of its largest change";
    WelfareEffects errors = blur.welfare();
    List<Criterion> criteria = new ArrayList<>();
    criteria.add(inEffect("K's path by %s", ofChange, events.ofPath(blur.path())));
    criteria.add(inEffect("welfare by %s", points, events.ofWelfare(errors)));
    criteria.add(inEffect("a fifth's welfare by up to %s", points, events.ofWorstFifth(errors)));
    if (model.hasLife()) {
      criteria.add(
          inEffect("a decade's welfare by up to %s", points, events.ofWorstDecade(model, errors)));
      criteria.add(inEffect("the newborn's by %s", points, events.ofNewborn(errors)));
    }
    if (model.types().size() > 1) {
      criteria.add(inEffect("a type's welfare by up to %s", points, events.ofWorstType(errors)));
    }
    return criteria;
  }

  /** Further signs of a wrong policy. The verdict gives these only if they are missed. */
  static List<Criterion> supporting(Evidence run) {
    EulerAccuracy euler = run.euler();
    List<Criterion> criteria = new ArrayList<>();
    criteria.add(inPolicy("labour by %s", run.gaps().worst(Gaps.TypeGaps::labour), 0.02, 0.1));
    // A policy that lasts for ever makes much the same error in both periods, which cancels in the
    // Euler equation. That of two ages does not.
    double most = run.model().hasLife() ? 0.01 : 0.005;
    criteria.add(inPolicy("the mean Euler error is %s", euler.meanAbs(), most, 4 * most));
    criteria.add(inPolicy("the labour condition's error is %s", euler.labourMeanAbs(), 0.01, 0.05));
    criteria.add(
        inPolicy(
            "the Euler error in the transition is %s",
            run.transition().meanError(), most, 4 * most));
    criteria.add(
        inPolicy(
            "the Euler error just before a foreseen change is %s",
            run.transition().justBefore(), 0.01, 0.03));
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
    return new Criterion(
        text, TextFormat::percent, share, good, fair, Cause.POLICY, false, Double.NaN);
  }

  private static Criterion inOutcome(
      String text,
      DoubleFunction<String> format,
      double error,
      double good,
      double fair,
      Cause cause) {
    return new Criterion(text, format, error, good, fair, cause, false, Double.NaN);
  }

  /**
   * An effect has no halves to compare, so it is never unsettled. A policy that needs no more
   * training still takes up to half of what is allowed, and luck comes on top of that.
   */
  private static Criterion inEffect(
      String text, DoubleFunction<String> format, EventGaps.Allowed gap) {
    Cause cause =
        Math.abs(gap.gap()) < gap.most() / 2 + ERRORS_OF_LUCK * gap.noise()
            ? Cause.LUCK
            : Cause.BIAS;
    return new Criterion(
        text,
        format,
        gap.gap(),
        EXACT_MARGIN * gap.most(),
        4 * gap.most(),
        cause,
        true,
        gap.noise());
  }

  /**
   * By what factor the population must grow before luck alone cannot make it miss the grade good;
   * NaN if that is not known.
   */
  double growthNeeded() {
    double excess = ERRORS_OF_LUCK * noise / good;
    return excess * excess;
  }

  boolean ofPolicy() {
    return cause == Cause.POLICY;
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
