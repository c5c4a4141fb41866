package dev.oikos.job.sweep;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Estimates;
import dev.oikos.economy.summary.RegimeMeans;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.OutsideInputs;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.batch.RunRequest;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.run.RunInputs;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.cluster.MemoryEstimate;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does whatever runs of a sweep are missing, and writes its table and page. */
public final class Sweep {
  private final SweepPlan plan;
  private final Path folder;
  private final Catalogue catalogue;
  private final Consumer<String> messages;

  /** The runs that are asked for now, and then those that earlier commands began. */
  private final List<SweepReport.Cell> cells = Collections.synchronizedList(new ArrayList<>());

  private final EarlierRuns earlierRuns;
  private final int asked;
  private final Queue<RunRequest> pending = new ConcurrentLinkedQueue<>();

  /** The folders of the earlier runs that must be made again, and why. */
  private final Map<String, String> doubted = new LinkedHashMap<>();

  private final Set<String> warnings = new LinkedHashSet<>();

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
    addAsked();
    asked = cells.size();
    if (cells.stream().noneMatch(cell -> cell.problem().isEmpty())) {
      throw new BadInputException(cells.get(0).problem());
    }
    cells.stream()
        .map(SweepReport.Cell::problem)
        .filter(p -> !p.isEmpty())
        .distinct()
        .forEach(messages);
    Set<RunFolder> listed =
        cells.stream().map(SweepReport.Cell::folder).collect(Collectors.toSet());
    for (SweepManifest.Listing run : earlier) {
      SweepReport.Cell cell = cell(run.values(), Long.parseLong(run.seed()), "");
      if (request(cell, 0).begun() && listed.add(cell.folder())) {
        Summary summary = stored(cell);
        // A run that has lost its summary may still have finished tables. Resume it, so that it
        // keeps its row.
        if (!Files.exists(cell.folder().file(RunFolder.SUMMARY))
            || doubted.containsKey(name(cell))) {
          pending.add(request(cell, 0));
        }
        cells.add(
            outcome(
                cell, summary, summary == null ? "Left unfinished by an earlier command." : ""));
      }
    }
    warnings.forEach(warning -> messages.accept("Warning: " + warning));
  }

  private void addAsked() {
    long firstSeed = 1;
    for (List<String> values : plan.combinations()) {
      String problem = "";
      long bytes = 0;
      try {
        Settings settings =
            SettingsReader.read(plan.source(), plan.changesFor(values), earlierRuns, catalogue)
                .settings();
        firstSeed = settings.model().seed();
        warnings.addAll(settings.notes());
        bytes = MemoryEstimate.peak(settings);
      } catch (BadInputException e) {
        problem = String.valueOf(e.getMessage());
      }
      for (int i = 0; i < plan.seeds(); i++) {
        SweepReport.Cell cell = cell(values, firstSeed + i, problem);
        Summary summary = problem.isEmpty() ? stored(cell) : asItStands(cell);
        if (problem.isEmpty() && summary == null) {
          pending.add(request(cell, bytes));
        }
        cells.add(outcome(cell, summary, problem));
      }
    }
  }

  private SweepReport.Cell cell(List<String> values, long seed, String problem) {
    RunFolder run = new RunFolder(folder.resolve(plan.folderFor(values, seed)));
    return new SweepReport.Cell(run, values, seed, null, Estimates.NONE, problem);
  }

  /**
   * The request to run a cell. Call this just before adding the cell to the list, since the outcome
   * is stored at that position.
   */
  private RunRequest request(SweepReport.Cell cell, long bytes) {
    int index = cells.size();
    return new RunRequest(
        cell.folder(),
        () -> scenario(cell),
        bytes,
        (summary, problem) -> announce(index, outcome(cell, summary, problem)));
  }

  private @Nullable Summary stored(SweepReport.Cell cell) {
    if (!request(cell, 0).begun()) {
      return null;
    }
    ResolvedScenario wanted;
    try {
      wanted = scenario(cell);
    } catch (BadInputException refused) {
      return asItStands(cell);
    }
    Summary stored =
        new RunRequest(cell.folder(), () -> wanted, 0, (summary, problem) -> {})
            .stored(folder, catalogue, () -> SweepManifest.otherSweep(folder), warnings::add);
    Optional<String> doubt = OutsideInputs.doubt(wanted.settings().model(), catalogue);
    doubt.ifPresent(why -> doubted.put(name(cell), why));
    return doubt.isPresent() ? null : stored;
  }

  private static String name(SweepReport.Cell cell) {
    return String.valueOf(cell.folder().path().getFileName());
  }

  /**
   * A complete run keeps its row, even if an older release took a scenario that this one refuses.
   */
  private @Nullable Summary asItStands(SweepReport.Cell cell) {
    return request(cell, 0).begun() && cell.folder().status().complete()
        ? Summary.read(cell.folder())
        : null;
  }

  private SweepReport.Cell outcome(
      SweepReport.Cell cell, @Nullable Summary summary, String problem) {
    RunFolder run = cell.folder();
    Estimates figures =
        summary == null
            ? Estimates.NONE
            : RegimeMeans.of(
                summary,
                new RunTables(run),
                () -> new RunInputs(run, catalogue).readScenario().settings());
    return new SweepReport.Cell(run, cell.values(), cell.seed(), summary, figures, problem);
  }

  private ResolvedScenario scenario(SweepReport.Cell cell) {
    List<String> changes = plan.changesFor(cell.values());
    changes.add("seed=" + cell.seed());
    return SettingsReader.read(plan.source(), changes, earlierRuns, catalogue);
  }

  /** The warnings about all the runs in the table, once {@link #run} has written it. */
  public List<String> closingWarnings() {
    return Stream.of(
            SweepWarnings.unreliable(cells),
            SweepWarnings.ofRuns(cells, warnings),
            SweepWarnings.unchecked(cells))
        .flatMap(List::stream)
        .toList();
  }

  /** How many runs are still to do. */
  public int missing() {
    return pending.size();
  }

  /**
   * Does the missing runs, and returns every run that was asked for. The table and the page are
   * written even if the scheduler fails.
   */
  public List<SweepReport.Cell> run(RunScheduler scheduler) {
    try (FolderLock lock = FolderLock.take(folder)) {
      SweepManifest manifest =
          SweepManifest.of(
              plan,
              cells.stream()
                  .map(cell -> new SweepManifest.Listing(cell.values(), Long.toString(cell.seed())))
                  .toList());
      manifest.write(lock.folder());
      if (!doubted.isEmpty()) {
        messages.accept(
            doubted.values().iterator().next()
                + " The earlier runs are made again, and kept in "
                + new RunFolder(folder).setAside(List.copyOf(doubted.keySet()))
                + ".");
      }
      messages.accept(
          TextFormat.count(pending.size(), "run") + " to do, of " + asked + ", in " + folder);
      try {
        scheduler.runAll(pending);
      } catch (RuntimeException | Error failure) {
        reportDespite(failure, manifest);
        throw failure;
      }
      report(manifest);
      return List.copyOf(cells.subList(0, asked));
    }
  }

  private void report(SweepManifest manifest) {
    cells.replaceAll(
        cell ->
            cell.summary() == null && cell.problem().isEmpty()
                ? outcome(
                    cell, null, request(cell, 0).begun() ? RunRequest.INTERRUPTED : "Not begun.")
                : cell);
    SweepReport.write(folder, manifest.scenario(), plan.keys(), cells);
  }

  /** Reports the runs so far. If that fails too, the first failure remains the one to tell. */
  private void reportDespite(Throwable failure, SweepManifest manifest) {
    try {
      report(manifest);
      messages.accept(
          "The runs so far are in "
              + folder.resolve(SweepReport.TABLE)
              + ". To go on, give the same command again.");
    } catch (RuntimeException | OutOfMemoryError unwritten) {
      failure.addSuppressed(unwritten);
    }
  }

  private void announce(int index, SweepReport.Cell cell) {
    cells.set(index, cell);
    Summary summary = cell.summary();
    String result =
        summary == null ? cell.problem() : "complete, accuracy " + summary.accuracy().grade();
    messages.accept(name(cell) + ": " + result + " (" + pending.size() + " not begun)");
  }
}
