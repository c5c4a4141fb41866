package dev.oikos.job.sweep;

import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.OutsideInputs;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.batch.RunRequest;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.run.RunInputs;
import dev.oikos.job.run.RunMemory;
import dev.oikos.job.sweep.SweepRun.Column;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.OlderSummaries;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does whatever runs of a sweep are missing, and writes its table and page. */
public final class Sweep {
  private final SweepPlan plan;
  private final Path folder;
  private final Catalogue catalogue;
  private final Consumer<String> messages;

  /**
   * By their names: the runs that are asked for now, and then those that earlier commands began.
   */
  private final Map<String, SweepRun> runs = Collections.synchronizedMap(new LinkedHashMap<>());

  private final EarlierRuns earlierRuns;
  private final int asked;

  /** The scenario at one combination, which stands for all in what is asked of their model. */
  private final Experiment typical;

  private final List<Column> columns;
  private final Queue<RunRequest> pending = new ConcurrentLinkedQueue<>();

  /** The folders of the earlier runs that must be made again, and why. */
  private final Map<String, String> doubted = new LinkedHashMap<>();

  private final Set<String> warnings = new LinkedHashSet<>();

  /** The memory that a run needs, by its values of the varied keys. */
  private final Map<List<String>, Long> bytes = new HashMap<>();

  /**
   * Checks the whole sweep before any run starts. A combination of values that the scenario refuses
   * fails only its own runs. If every combination is refused, so is the sweep.
   */
  public Sweep(SweepPlan plan, Path folder, Catalogue catalogue, Consumer<String> messages) {
    this.plan = plan;
    this.folder = folder;
    this.catalogue = catalogue;
    this.messages = messages;
    List<SweepManifest.Listing> earlier = SweepManifest.earlier(folder, plan);
    earlierRuns = EarlierRuns.in(folder, RunFolder.SCENARIO);
    typical = listRuns();
    columns = Column.of(typical.outline());
    for (SweepRun run : all()) {
      boolean accepted = run.problem().isEmpty();
      RunSummary summary = accepted ? stored(run) : asItStands(run);
      if (accepted && summary == null) {
        request(run);
      }
      keep(run, summary, run.problem());
    }
    asked = runs.size();
    all().stream().map(SweepRun::problem).filter(p -> !p.isEmpty()).distinct().forEach(messages);

    for (SweepManifest.Listing listing : earlier) {
      SweepRun run = planned(listing.values(), Long.parseLong(listing.seed()), "");
      if (run.folder().begun() && !runs.containsKey(run.name())) {
        RunSummary summary = stored(run);
        // A run that has lost its summary may still have finished tables. Resume it, so that it
        // keeps its row.
        if (!run.folder().has(RunFolder.SUMMARY) || doubted.containsKey(run.name())) {
          request(run);
        }
        keep(run, summary, summary == null ? "Left unfinished by an earlier command." : "");
      }
    }
    warnings.forEach(warning -> messages.accept("Warning: " + warning));
  }

  /**
   * Reads the scenario at each combination of values, and lists its runs. Returns the last of those
   * that lack the fewest figures, since its titles hold for the others too.
   */
  private Experiment listRuns() {
    long firstSeed = 1;
    Experiment fullest = null;
    int leastUnmet = Integer.MAX_VALUE;
    for (List<String> values : plan.combinations()) {
      String problem = "";
      try {
        Experiment own =
            SettingsReader.read(plan.source(), plan.changesFor(values), earlierRuns, catalogue)
                .experiment();
        firstSeed = own.plan().model().seed();
        warnings.addAll(own.notes());
        int unmet = own.outline().unmet().size();
        fullest = unmet <= leastUnmet ? own : fullest;
        leastUnmet = Math.min(unmet, leastUnmet);
        bytes.put(values, RunMemory.peak(own));
      } catch (BadInputException e) {
        problem = String.valueOf(e.getMessage());
      }
      for (int i = 0; i < plan.seeds(); i++) {
        SweepRun run = planned(values, firstSeed + i, problem);
        runs.put(run.name(), run);
      }
    }
    if (fullest == null) {
      throw new BadInputException(all().get(0).problem());
    }
    return fullest;
  }

  private SweepRun planned(List<String> values, long seed, String problem) {
    RunFolder own = new RunFolder(folder.resolve(plan.folderFor(values, seed)));
    return new SweepRun(own, values, seed, false, SweepRun.Outcome.NONE, problem);
  }

  private void request(SweepRun run) {
    long memory = bytes.getOrDefault(run.values(), 0L);
    pending.add(
        new RunRequest(
            run.folder(),
            () -> scenario(run),
            memory,
            (summary, why) -> announce(run, summary, why)));
  }

  private @Nullable RunSummary stored(SweepRun run) {
    if (!run.folder().begun()) {
      return null;
    }
    ResolvedScenario wanted;
    try {
      wanted = scenario(run);
    } catch (BadInputException refused) {
      return asItStands(run);
    }
    RunSummary stored =
        new RunInputs(run.folder(), catalogue)
            .reusable(() -> wanted, folder, SweepManifest.otherSweep(folder), warnings::add);
    Optional<String> doubt = OutsideInputs.doubt(wanted.experiment(), catalogue);
    doubt.ifPresent(why -> doubted.put(run.name(), why));
    return doubt.isPresent() ? null : stored;
  }

  /**
   * A complete run keeps its row, even if an older release took a scenario that this one refuses.
   */
  private @Nullable RunSummary asItStands(SweepRun run) {
    RunFolder own = run.folder();
    return own.begun() && own.status().complete() ? RunSummary.read(own) : null;
  }

  /** Puts a run in the table, with its summary or else the reason why it has none. */
  private void keep(SweepRun run, @Nullable RunSummary summary, String problem) {
    RunFolder own = run.folder();
    SweepRun.Outcome outcome = SweepRun.Outcome.NONE;
    if (summary != null) {
      Figures figures = summary.figures();
      if (OlderSummaries.predatesSides(summary)) {
        Experiment older = new RunInputs(own, catalogue).readScenario().experiment();
        figures = older.withSides(summary, new RunTables(own));
      }
      outcome = SweepRun.Outcome.of(summary, figures, columns, typical.breakdown(summary));
    }
    runs.put(
        run.name(), new SweepRun(own, run.values(), run.seed(), summary != null, outcome, problem));
  }

  private List<SweepRun> all() {
    return List.copyOf(runs.values());
  }

  private ResolvedScenario scenario(SweepRun run) {
    List<String> changes = plan.changesFor(run.values());
    changes.add("seed=" + run.seed());
    return SettingsReader.read(plan.source(), changes, earlierRuns, catalogue);
  }

  /** The warnings about all the runs in the table, once {@link #run} has written it. */
  public List<String> closingWarnings() {
    return report().warnings(warnings);
  }

  private SweepReport report() {
    return new SweepReport(SettingsReader.name(plan.source()), plan.keys(), columns, all());
  }

  /** How many runs are still to do. */
  public int missing() {
    return pending.size();
  }

  /**
   * Does the missing runs, and returns every run that was asked for. The table and the page are
   * written even if the scheduler fails.
   */
  public List<SweepRun> run(RunScheduler scheduler) {
    try (FolderLock lock = FolderLock.take(folder)) {
      SweepManifest.write(lock.folder(), plan, all());
      if (!doubted.isEmpty()) {
        Path aside = new RunFolder(folder).setAside(List.copyOf(doubted.keySet()));
        String why = doubted.values().iterator().next();
        messages.accept(why + " The earlier runs are made again, and kept in " + aside + ".");
      }
      messages.accept(
          TextFormat.count(pending.size(), "run") + " to do, of " + asked + ", in " + folder);
      try {
        scheduler.runAll(pending);
      } catch (RuntimeException | Error failure) {
        reportDespite(failure);
        throw failure;
      }
      writeReport();
      return all().subList(0, asked);
    }
  }

  private void writeReport() {
    for (SweepRun run : all()) {
      if (!run.isComplete() && run.problem().isEmpty()) {
        keep(run, null, run.folder().begun() ? RunRequest.INTERRUPTED : "Not begun.");
      }
    }
    report().write(folder, typical.results());
  }

  /** Reports the runs so far. If that fails too, the first failure remains the one to tell. */
  private void reportDespite(Throwable failure) {
    try {
      writeReport();
      Path table = folder.resolve(SweepReport.TABLE);
      messages.accept(
          "The runs so far are in " + table + ". To go on, give the same command again.");
    } catch (RuntimeException | OutOfMemoryError unwritten) {
      failure.addSuppressed(unwritten);
    }
  }

  private void announce(SweepRun run, @Nullable RunSummary summary, String problem) {
    keep(run, summary, problem);
    String result =
        summary == null
            ? problem
            : "complete" + (summary.grade().isEmpty() ? "" : ", accuracy " + summary.grade());
    messages.accept(run.name() + ": " + result + " (" + pending.size() + " not begun)");
  }
}
