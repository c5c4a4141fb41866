package dev.oikos.economy.summary;

import dev.oikos.economy.Model;
import dev.oikos.economy.measures.LawOfMotion;
import dev.oikos.economy.measures.Stretch;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.RegimeMeans.EventSide;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import dev.oikos.solving.exact.BackgroundSolver;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.solving.grade.EulerAccuracy;
import dev.oikos.solving.grade.EventGaps;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.solving.grade.Grading;
import dev.oikos.solving.grade.Verdict;
import dev.oikos.solving.optimum.BestResponse;
import dev.oikos.solving.optimum.Comparison;
import dev.oikos.solving.optimum.Gaps;
import dev.oikos.solving.optimum.Regret;
import dev.oikos.util.io.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts together a finished run's summary. All of it is worked out from the run's tables, so that a
 * run has no running totals to save in its checkpoints.
 */
public final class Summariser {
  private final RunTables runTables;
  private final Settings settings;
  private final Model model;
  private final PastPeriods past;
  private final ReportedPeriods periods;
  private final Stretch afterBurnIn;
  private final LifetimeWelfare lifetime;
  private final EvidenceReader reader;
  private final List<String> checkNotes = new ArrayList<>();
  private final List<String> closingWarnings = new ArrayList<>();

  /**
   * Prepares to read a folder.
   *
   * @param simulated how many periods the run has
   */
  public Summariser(RunTables runTables, Settings settings, long simulated) {
    this.runTables = runTables;
    this.settings = settings;
    model = settings.model();
    past = new PastPeriods(runTables, settings);
    periods = ReportedPeriods.of(settings, simulated);
    afterBurnIn = periods.afterBurnIn();
    lifetime = new LifetimeWelfare(settings, past, periods);
    reader = new EvidenceReader(runTables, settings, past, afterBurnIn);
  }

  /**
   * Makes the summary, and the tables of means by age. Where the scenario has an exact solution, it
   * also writes the tables of that.
   *
   * @param policy null if nobody learns
   */
  public Summary summary(
      String name,
      Benchmarks benchmarks,
      @Nullable Policy policy,
      Workspace space,
      Summary.Timing timing,
      BackgroundSolver solver) {
    solver.begin();
    if (!lifetime.isKnown()) {
      new WelfareReplay(settings, policy, space)
          .write(runTables.folder(), lifetime.horizon())
          .ifPresent(checkNotes::add);
    }
    Progress.at("the means");
    WelfareEffects welfare = lifetime.effects();
    writeAges();
    Estimates means =
        periods.around(
            means(afterBurnIn, welfare),
            stretch -> series(stretch).addedTo(means(stretch, WelfareEffects.NONE).over(stretch)));
    OptimumCheck check =
        new OptimumCheck(
            settings,
            past,
            periods,
            means,
            policy == null ? null : new Comparison(settings, policy, space),
            benchmarks.global());
    SeriesFigures series = series(afterBurnIn);
    Estimates ofSeries = series.addedTo(Estimates.NONE);
    StandardErrors.RunErrors errors = new StandardErrors(settings, past, periods).of(policy, space);
    Map<Integer, Regret> regrets = regrets(policy, space, benchmarks);
    OptimumCheck.Checked checked =
        check.result(solver, runTables.exact().folder(), reader.households());
    checkNotes.addAll(checked.notes());
    Evidence evidence = reader.evidence(checked, benchmarks, policy, check.blur(errors));
    Estimates all = whole(welfare, evidence.gaps(), regrets);
    Settings.Training training = settings.training();
    Stretch longest =
        Stretch.between(model.events(), afterBurnIn.from(), afterBurnIn.until()).get(0);
    return new Summary(
        RunFolder.SUMMARY_FORMAT,
        RunFolder.COMPLETE,
        name,
        model.seed(),
        model.households(),
        reader.households().size(),
        afterBurnIn.until(),
        afterBurnIn.from(),
        training == null ? null : training.algorithm(),
        all.figures(),
        past.lawOfMotion(longest),
        evidence.euler(),
        benchmarks.resting(),
        benchmarks.optimum(),
        new Grading(evidence).verdict(),
        types(model, all),
        warnings(),
        timing,
        policy == null ? null : check(evidence),
        welfare.byFifth(),
        ofSeries.recorded(),
        EventNotes.sentences(model),
        ofSeries.moments(),
        ofSeries.momentsHp(),
        checked.exact(),
        series.errorsAddedTo(withSeriesOnEachSide(errors), errors),
        means.before(),
        means.after(),
        Unchecked.of(evidence, means),
        welfare.byAge());
  }

  private void writeAges() {
    past.writeAges(runTables.folder(), Tables.AGES, afterBurnIn);
    past.writeAges(runTables.folder(), Tables.AGES_BEFORE, periods.before());
    past.writeAges(runTables.folder(), Tables.AGES_AFTER, periods.after());
  }

  private SeriesFigures series(Stretch stretch) {
    return new SeriesFigures(settings, past, stretch);
  }

  /** The standard errors, with those of the recorded means and moments before and after events. */
  private Estimates withSeriesOnEachSide(StandardErrors.RunErrors found) {
    Estimates errors = found.ofFigures();
    return periods.around(
        errors,
        stretch -> {
          EventSide side = stretch.equals(periods.before()) ? EventSide.BEFORE : EventSide.AFTER;
          return series(stretch).errorsAddedTo(side.of(errors), found);
        });
  }

  /**
   * Each type's regret in the stretch between events with which the run ends, unless households
   * then wait for a change.
   */
  private Map<Integer, Regret> regrets(
      @Nullable Policy policy, Workspace space, Benchmarks benchmarks) {
    Stretch last =
        Collections.max(
            Stretch.between(model.events(), afterBurnIn.from(), afterBurnIn.until()),
            Comparator.comparingLong(Stretch::from));
    if (BestResponse.types(model).isEmpty() || last.waits(model.events())) {
      return Map.of();
    }
    Progress.at("the best responses");
    BestResponse best = new BestResponse(settings, policy, space);
    Map<Integer, Regret> regrets =
        past.observed(last, reader.households(), null)
            .map(run -> best.of(run, past.mean("consumption", last), benchmarks.global()))
            .orElse(Map.of());
    checkNotes.addAll(best.notes());
    return regrets;
  }

  /** The run's figures, with those that only a whole run has. */
  private Estimates whole(WelfareEffects welfare, Gaps gaps, Map<Integer, Regret> regrets) {
    Measurements.WholeRun whole =
        new Measurements.WholeRun(
            settings.simulation(),
            gaps,
            regrets,
            past.resourceResidual(),
            past.collapses().lastingFrom());
    return new Estimator(settings, welfare, whole, lifetime.ofTypes())
        .add(past, afterBurnIn)
        .estimates();
  }

  private Estimates means(Stretch stretch, WelfareEffects welfare) {
    return new Estimator(settings, welfare).add(past, stretch).estimates();
  }

  /**
   * The summary of an exact solution, with the keys of a run's.
   *
   * @param simulated how many periods a run would have
   */
  public static Summary ofSolution(ExactRows rows, long simulated) {
    Settings settings = rows.settings();
    Model model = settings.model();
    Stretch afterBurnIn = ReportedPeriods.of(settings, simulated).afterBurnIn();
    Estimates exact = ExactEstimates.of(rows, afterBurnIn);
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
        exact.figures(),
        LawOfMotion.of(afterBurnIn, visitor -> {}),
        EulerAccuracy.NONE,
        null,
        null,
        Verdict.EXACT,
        types(model, exact),
        settings.notes(),
        Summary.Timing.UNKNOWN,
        null,
        exact.welfareEffectByFifth(),
        List.of(),
        EventNotes.sentences(model),
        null,
        null,
        exact,
        null,
        exact.before(),
        exact.after(),
        List.of(),
        exact.welfareEffectByAge());
  }

  /**
   * The warnings that {@link #summary} found, which can be found only once the run is over. The
   * summary's other warnings, of the settings, of a collapse and of the trained range, have reached
   * the user while it was running.
   */
  public List<String> closingWarnings() {
    return List.copyOf(closingWarnings);
  }

  private List<String> findClosingWarnings() {
    List<String> warnings = new ArrayList<>(reader.limits().warnings());

    periods.stillOnItsWay(model).ifPresent(warnings::add);
    Collapses.withoutEvents(runTables).ifPresent(warnings::add);
    if (model.hasLife()) {
      UnpaidPensions.warning(runTables).ifPresent(warnings::add);
    }
    if (Comparison.unpinned(settings)) {
      warnings.add(Grading.UNPINNED);
    }
    warnings.addAll(checkNotes);
    return warnings;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(settings.notes());
    warnings.addAll(past.collapses().warnings());
    reader.rangeWarnings().forEach(warning -> warnings.add(warning.message()));
    closingWarnings.addAll(findClosingWarnings());
    warnings.addAll(closingWarnings);
    return warnings;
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

  private static List<Summary.TypeSummary> types(Model model, Estimates estimates) {
    Set<Integer> named = model.events().stream().map(Event::type).collect(Collectors.toSet());
    return IntStream.range(0, model.types().size())
        .mapToObj(
            type ->
                new Summary.TypeSummary(
                    model.types().get(type).name(),
                    model.behaviour(type).kind(),
                    model.types().get(type).members(),
                    estimates.types().get(type).figures(),
                    named.contains(type)))
        .toList();
  }
}
