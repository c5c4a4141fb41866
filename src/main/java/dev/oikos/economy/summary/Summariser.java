package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.CAPITAL_GAP;
import static dev.oikos.economy.summary.EconomyFigures.CAPITAL_GONE_FROM;
import static dev.oikos.economy.summary.EconomyFigures.HP_SMOOTHING;
import static dev.oikos.economy.summary.EconomyFigures.IMPULSE_SIZE;
import static dev.oikos.economy.summary.EconomyFigures.POLICY_GAP;
import static dev.oikos.economy.summary.EconomyFigures.RESOURCE_RESIDUAL;
import static dev.oikos.economy.summary.EconomyFigures.TYPES;
import static dev.oikos.economy.summary.EconomyFigures.WELFARE_LOSS;

import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.LawOfMotion;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.economy.results.RunWarnings;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Analysis;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventNotes;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
import dev.oikos.output.summary.Verdict;
import dev.oikos.solving.exact.BackgroundSolver;
import dev.oikos.solving.exact.ExactSolution;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.solving.grade.BindingLimits;
import dev.oikos.solving.grade.EulerAccuracy;
import dev.oikos.solving.grade.EventGaps;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.grade.Grading;
import dev.oikos.solving.optimum.BestResponse;
import dev.oikos.solving.optimum.BestResponse.Regret;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.solving.optimum.SimulatedStretch;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts together a finished run's summary. All of it is worked out from the run's tables, so that a
 * run has no running totals to save in its checkpoints.
 */
public final class Summariser {
  /** Capital takes at least this many times 1 / (1 − β) periods to settle after a change. */
  private static final double TO_SETTLE = 2;

  private final Analysis.Finished run;
  private final Settings settings;
  private final Benchmarks benchmarks;
  private final Laboratory lab;
  private final Model model;
  private final PastPeriods past;
  private final List<SimulatedStretch.Holding> households;
  private final RunWarnings seen;
  private final List<String> checkNotes = new ArrayList<>();

  /** Prepares to read a run's folder. */
  public Summariser(Analysis.Finished run, Laboratory lab, Benchmarks benchmarks) {
    this.run = run;
    settings = lab.settings();
    this.benchmarks = benchmarks;
    this.lab = lab;
    model = settings.model();
    past = new PastPeriods(run.tables(), settings, run.periods());
    households = past.households();
    seen = new RunWarnings(settings.steady());
  }

  /**
   * Makes the summary, and the tables of means by age. Where the scenario has an exact solution, it
   * also writes the tables of that.
   *
   * @param closing takes the warnings that can be found only once the run is over. The summary's
   *     others, of the settings, of a collapse and of the trained range, have reached the user
   *     while it was running
   */
  public Summary summary(BackgroundSolver solver, List<String> closing) {
    solver.begin();
    Policy policy = run.policy();
    LifetimeWelfare lifetime = new LifetimeWelfare(past);
    if (!lifetime.isKnown()) {
      lifetime.replay(lab).ifPresent(checkNotes::add);
    }
    Progress.at("the means");
    List<String> warnings = new ArrayList<>(settings.notes());
    Stream.of(Tables.AGGREGATES, Tables.ACCURACY, Tables.EFFECTS)
        .flatMap(run.tables()::rows)
        .forEach(row -> warnings.addAll(seen.see(row)));
    past.writeAges();
    Map<Stretch, SeriesFigures> known = new HashMap<>();
    Function<Stretch, SeriesFigures> series =
        stretch -> known.computeIfAbsent(stretch, over -> new SeriesFigures(past, over));
    Figures means =
        past.periods()
            .each(stretch -> past.means(stretch).orElse(series.apply(stretch).figures()))
            .orElse(lifetime.figures());
    Comparison comparison = policy == null ? null : new Comparison(lab, benchmarks.global());
    OptimumCheck check = new OptimumCheck(past, means, comparison);
    StandardErrors.RunErrors errors = new StandardErrors(past, lab).of(series);
    Map<Integer, Regret> regrets = regrets();
    OptimumCheck.Checked checked = check.result(solver, households);
    Evidence evidence = evidence(checked, check.blur(errors));
    Figures own = means.orElse(ofWholeRun(evidence.gaps(), regrets));
    Figures figures = EconomyFigures.inFull(own, checked.exact(), errors.ofFigures());
    closing.addAll(closingWarnings(evidence));
    warnings.addAll(closing);
    Settings.Training training = settings.training();
    return new Summary(
            RunFolder.SUMMARY_FORMAT,
            RunFolder.COMPLETE,
            run.name(),
            model.seed(),
            model.households(),
            households.size(),
            past.afterBurnIn().until(),
            past.afterBurnIn().from(),
            training == null ? null : training.algorithm(),
            new Grading(evidence).verdict(),
            warnings,
            events(model),
            check.unchecked(evidence),
            figures,
            types(model, figures),
            past.lawOfMotion(),
            evidence.euler(),
            benchmarks.resting(),
            benchmarks.optimum(),
            policy == null ? null : check(evidence),
            run.timing())
        .asWritten();
  }

  private Evidence evidence(OptimumCheck.Checked checked, Evidence.Blur blur) {
    AccuracyReader accuracy = new AccuracyReader(past);
    return new Evidence(
        settings,
        checked.gaps(),
        checked.basis(),
        accuracy.overall(),
        accuracy.aroundChanges(run.policy()),
        benchmarks,
        new BindingLimits(model, households),
        seen.untrained(),
        blur,
        past::meanPrices);
  }

  /** Adds the means before and after the events to the figures of a run whose release took none. */
  public static Figures withSides(RunSummary stored, RunTables tables, Settings settings) {
    PastPeriods past = new PastPeriods(tables, settings, (long) stored.get("periods"));
    return past.periods().around(stored.figures(), (side, stretch) -> past.means(stretch));
  }

  /**
   * Each type's regret in the stretch between events with which the run ends, unless households
   * then wait for a change.
   */
  private Map<Integer, Regret> regrets() {
    Stretch last = Collections.max(past.betweenEvents(), Comparator.comparingLong(Stretch::from));
    if (BestResponse.types(model).isEmpty() || last.waits(model.events(), News.HORIZON)) {
      return Map.of();
    }
    Progress.at("the best responses");
    BestResponse best = new BestResponse(lab, checkNotes::add);
    return past.observed(last, households, null)
        .map(observed -> best.of(observed, past.mean("consumption", last), benchmarks.global()))
        .orElse(Map.of());
  }

  /** The figures that only a whole run has. A learner's policy gap is the one behind the grade. */
  private Figures ofWholeRun(Gaps gaps, Map<Integer, Regret> regrets) {
    Gaps.TypeGaps unchecked = new Gaps.TypeGaps(Double.NaN, Double.NaN, Double.NaN);
    IntFunction<Figures> ofType =
        type -> {
          Gaps.TypeGaps own = gaps.types().getOrDefault(type, unchecked);
          Regret regret = regrets.getOrDefault(type, Regret.UNKNOWN);
          return Figures.NONE
              .with(POLICY_GAP, Double.isNaN(own.policy()) ? regret.policyGap() : own.policy())
              .with(CAPITAL_GAP, own.capital())
              .with(WELFARE_LOSS, regret.welfareLoss());
        };
    return EconomyFigures.ofTypes(model, ofType)
        .with(POLICY_GAP, gaps.worst(Gaps.TypeGaps::policy))
        .with(RESOURCE_RESIDUAL, past.resourceResidual())
        .with(HP_SMOOTHING, settings.simulation().hpSmoothing())
        .with(IMPULSE_SIZE, settings.simulation().impulseSize())
        .with(CAPITAL_GONE_FROM, seen.capitalGoneFrom());
  }

  /**
   * The summary of an exact solution, with the keys of a run's.
   *
   * @param simulated how many periods a run would have
   */
  public static Summary ofSolution(ExactRows rows, long simulated) {
    Settings settings = rows.settings();
    Model model = settings.model();
    Stretch afterBurnIn =
        ReportedPeriods.of(settings.simulation().burnIn(), simulated, model.events()).afterBurnIn();
    Figures exact = Estimator.ofSolution(rows, afterBurnIn);
    Figures own = exact.with(RunSummary.WITHOUT_EVENTS, Figures.NONE);
    Figures figures = EconomyFigures.inFull(own, exact, Figures.NONE);
    return new Summary(
            RunFolder.SUMMARY_FORMAT,
            RunFolder.COMPLETE,
            settings.name(),
            model.seed(),
            model.households(),
            0,
            afterBurnIn.until(),
            afterBurnIn.from(),
            null,
            Verdict.EXACT,
            settings.notes(),
            events(model),
            List.of(),
            figures,
            types(model, figures),
            LawOfMotion.of(afterBurnIn, visitor -> {}),
            EulerAccuracy.NONE,
            null,
            null,
            null,
            Timing.UNKNOWN)
        .asWritten();
  }

  private List<String> closingWarnings(Evidence evidence) {
    List<String> warnings = new ArrayList<>(evidence.limits().warnings());
    stillOnItsWay().ifPresent(warnings::add);
    warnings.addAll(seen.closing());
    if (Comparison.unpinned(settings)) {
      warnings.add(Grading.UNPINNED);
    }
    warnings.addAll(checkNotes);
    if (evidence.basis() instanceof Evidence.UnderForecast basis
        && ExactSolution.existsInPrinciple(model)) {
      warnings.add(
          "The run was held against no exact solution, because " + basis.whyNotSolved() + ".");
    }
    return warnings;
  }

  /**
   * Says so if the means after the events begin too soon after the last change for capital to have
   * settled. They are then right for their periods, but are not the new long run.
   */
  private Optional<String> stillOnItsWay() {
    long last = model.events().stream().flatMapToLong(Event::dates).max().orElse(0);
    long needed = Math.round(TO_SETTLE / (1 - model.mostHorizonFactor()));
    return Optional.ofNullable(past.periods().sides().get(EventSide.AFTER))
        .filter(after -> after.from() - last < needed)
        .map(
            after ->
                "The means after the events are those of periods %d to %d, when the economy is likely to be still on its way. For its new long run, simulate longer (--set simulation.periods=%d)."
                    .formatted(after.from(), after.until() - 1, last + 6 * needed));
  }

  private static List<String> events(Model model) {
    return EventNotes.sentences(model.events(), type -> model.types().get(type).name());
  }

  private static Summary.Check check(Evidence evidence) {
    Gaps gaps = evidence.gaps();
    Optional<EventGaps> events = evidence.events();
    return new Summary.Check(
        gaps.capital(),
        gaps.gini(),
        gaps.worst(Gaps.TypeGaps::labour),
        evidence.checkedTypes(),
        gaps.mpc(),
        events.map(own -> own.path() / own.largestChange()).orElse(Double.NaN),
        events.map(own -> own.run().overall() - own.exact().overall()).orElse(Double.NaN));
  }

  private static List<Summary.TypeSummary> types(Model model, Figures figures) {
    Set<Integer> named = model.events().stream().map(Event::type).collect(Collectors.toSet());
    List<Summary.TypeSummary> types = new ArrayList<>();
    for (TypeSpec type : model.types()) {
      String kind = model.behaviour(types.size()).kind();
      boolean isNamed = named.contains(types.size());
      Figures own = figures.part(TYPES).part(type.name());
      types.add(new Summary.TypeSummary(type.name(), kind, type.members(), isNamed, own));
    }
    return types;
  }
}
