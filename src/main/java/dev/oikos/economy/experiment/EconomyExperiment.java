package dev.oikos.economy.experiment;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.economy.Economy;
import dev.oikos.economy.charts.Charts;
import dev.oikos.economy.charts.Report;
import dev.oikos.economy.measures.Evaluation;
import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.stored.OlderCheckpoints;
import dev.oikos.economy.summary.EconomyFigures;
import dev.oikos.economy.summary.Summariser;
import dev.oikos.economy.summary.Summary;
import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.Training;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.model.Plugins;
import dev.oikos.output.Results;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.Format3;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.solving.exact.ExactSolution;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A scenario of the built-in economy. */
public record EconomyExperiment(Settings settings) implements Experiment {
  /**
   * For a scenario whose simulation has no end, a solution's means are over this many periods after
   * its events.
   */
  private static final long USUAL_PERIODS = 5000;

  @Override
  public String name() {
    return settings.name();
  }

  @Override
  public long periods() {
    return settings.simulation().periods();
  }

  @Override
  public Plan plan() {
    return EconomyPlan.simulation(settings).following(settings.simulation().panel()).plan();
  }

  @Override
  public Results results() {
    return Charts.RESULTS;
  }

  @Override
  public Outline outline() {
    return EconomyFigures.outline(settings);
  }

  /** Says so if a run lost its capital for good, since its figures then describe no economy. */
  @Override
  public Optional<String> breakdown(RunSummary run) {
    double gone = run.get(EconomyFigures.CAPITAL_GONE_FROM);
    return Double.isFinite(gone)
        ? Optional.of("The economy's capital is gone from period " + TextFormat.exact(gone) + ".")
        : Optional.empty();
  }

  @Override
  public Figures withSides(RunSummary stored, RunTables tables) {
    return Summariser.withSides(stored, tables, settings);
  }

  @Override
  public Table ofEveryPeriod() {
    return Tables.AGGREGATES;
  }

  @Override
  public Table ofLastPeriod() {
    return Tables.HOUSEHOLDS;
  }

  @Override
  public Analysis analysis(Plugins plugins) {
    return new EconomyAnalysis(settings, plugins);
  }

  @Override
  public String agentsSetting() {
    return "households of population.size";
  }

  @Override
  public List<String> notes() {
    return settings.notes();
  }

  @Override
  public Optional<Training> training() {
    return Optional.ofNullable(settings.training())
        .map(
            own ->
                new Training(
                    () -> EconomyPlan.training(settings, own).plan(),
                    own.task(),
                    own.hyperparameters(),
                    own.calibration(),
                    Tables.LEARNING,
                    after -> Evaluation.nextStep(after, own)));
  }

  @Override
  public Optional<Policy> policy() {
    return Optional.ofNullable(settings.policy());
  }

  @Override
  public List<Plugins.Use> plugins() {
    Economy economy = settings.model().economy();
    return Stream.concat(
            settings.model().behaviours().stream()
                .map(spec -> new Plugins.Use(Behaviour.class, spec.kind())),
            Stream.of(
                new Plugins.Use(Firm.class, economy.firm().spec().kind()),
                new Plugins.Use(Government.class, economy.government().spec().kind())))
        .distinct()
        .toList();
  }

  /** Falls back on our own engine where ND4J cannot load. */
  @Override
  public Experiment onThisMachine() {
    String note = "ND4J's natives cannot load here (%s), so the simd engine stands in for dl4j.";
    return settings
        .engine()
        .obstacle()
        .map(reason -> settings.on(Engine.SIMD, note.formatted(TextFormat.quote(reason))))
        .map(EconomyExperiment::new)
        .orElse(this);
  }

  @Override
  public boolean isWhole(RunTables tables, long lastPeriod) {
    Predicate<Table> absent = table -> !Files.exists(tables.folder().file(table.file()));
    Predicate<Table> ends = table -> tables.times(table).getMax() == lastPeriod;
    CensusSchedule censuses = new CensusSchedule(settings);
    double gap = censuses.gap();
    int households = settings.model().households();
    return Stream.of(Tables.DISTRIBUTION, Tables.TYPES, Tables.ACCURACY).allMatch(ends)
        && (settings.model().events().isEmpty() || ends.test(Tables.EFFECTS))
        && (settings.simulation().panel() == 0 || ends.test(Tables.PANEL))
        && Stream.of(Tables.EFFECTS_OVERALL, Tables.EFFECTS_BY_FIFTH).allMatch(absent.or(ends))
        && Tables.ALL.stream()
            .filter(Tables::isStaggered)
            .allMatch(absent.or(table -> tables.times(table).getMax() > lastPeriod - 2 * gap))
        && tables.times(Tables.HOUSEHOLDS).getCount()
            >= households / Census.stride(households, censuses.lastSample());
  }

  @Override
  public Format3.Sections olderCheckpoints(int format) {
    return new OlderCheckpoints(settings, format);
  }

  @Override
  public Summary solve() {
    return Summariser.ofSolution(solution(ExactSolution::ofFigures), solvedPeriods());
  }

  @Override
  public Summary solveInto(RunFolder folder) {
    ExactRows rows = solution(ExactSolution::new);
    Progress.at("the tables and the report");
    Summary summary = Summariser.ofSolution(rows, solvedPeriods());
    Progress.stopIfInterrupted();
    Report.write(rows.write(folder, solvedPeriods()), summary);
    return summary;
  }

  private ExactRows solution(Function<Settings, ExactSolution> solve) {
    Progress.at("the exact solution");
    try {
      return new ExactRows(settings, solve.apply(settings));
    } catch (OutOfMemoryError e) {
      throw Unsolvable.outOfMemory();
    }
  }

  private long solvedPeriods() {
    long last = settings.model().events().stream().flatMapToLong(Event::dates).max().orElse(0);
    return periods() == UNLIMITED
        ? Math.max(last, settings.simulation().burnIn()) + USUAL_PERIODS
        : periods();
  }
}
