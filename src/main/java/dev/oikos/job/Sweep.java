package dev.oikos.job;

import dev.oikos.actors.PackedRun;
import dev.oikos.cluster.Footprint;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.Build;
import dev.oikos.io.TextFormat;
import dev.oikos.plugin.Catalogue;
import dev.oikos.report.SweepReport;
import dev.oikos.results.Results;
import dev.oikos.results.Summary;
import dev.oikos.scenario.Resolved;
import dev.oikos.scenario.SettingsReader;
import dev.oikos.simulation.Settings;
import dev.oikos.store.Checkpoints;
import dev.oikos.store.FolderLock;
import dev.oikos.store.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does whatever runs of a sweep are missing, and writes its table and page. */
public final class Sweep {
  private final SweepPlan plan;
  private final Path folder;
  private final Catalogue catalogue;
  private final Consumer<String> news;

  /** The runs that are asked for now, and then those that earlier commands began. */
  private final List<SweepReport.Cell> cells = Collections.synchronizedList(new ArrayList<>());

  private final int asked;
  private final Queue<Integer> pending = new ConcurrentLinkedQueue<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private long largestBytes;

  /** Checks the whole sweep. Settings that are refused fail their own runs, unless all are. */
  public Sweep(SweepPlan plan, Path folder, Catalogue catalogue, Consumer<String> news) {
    this.plan = plan;
    this.folder = folder;
    this.catalogue = catalogue;
    this.news = news;
    List<SweepManifest.Listing> earlier = SweepManifest.earlier(folder, plan);
    addAsked();
    asked = cells.size();
    if (cells.stream().allMatch(cell -> cell.summary() == null) && pending.isEmpty()) {
      throw new BadInputException(cells.get(0).problem());
    }
    cells.stream()
        .map(SweepReport.Cell::problem)
        .filter(p -> !p.isEmpty())
        .distinct()
        .forEach(news);
    Set<RunFolder> listed =
        cells.stream().map(SweepReport.Cell::folder).collect(Collectors.toSet());
    for (SweepManifest.Listing run : earlier) {
      SweepReport.Cell cell = cell(run.values(), Long.parseLong(run.seed()), "");
      if (begun(cell) && listed.add(cell.folder())) {
        Summary summary = stored(cell);
        // Its tables may be finished, and its row must not be lost with its summary.
        if (!Files.exists(cell.folder().file(RunFolder.SUMMARY))) {
          pending.add(cells.size());
        }
        cells.add(
            outcome(
                cell, summary, summary == null ? "Left unfinished by an earlier command." : ""));
      }
    }
    warnings.forEach(warning -> news.accept("Warning: " + warning));
  }

  private void addAsked() {
    long firstSeed = 1;
    for (List<String> values : plan.combinations()) {
      String problem = "";
      try {
        Settings settings =
            SettingsReader.read(plan.source(), plan.changesFor(values), catalogue).settings();
        firstSeed = settings.model().seed();
        warnings.addAll(settings.notes());
        largestBytes = Math.max(largestBytes, Footprint.peak(settings));
      } catch (BadInputException e) {
        problem = String.valueOf(e.getMessage());
      }
      for (int i = 0; i < plan.seeds(); i++) {
        SweepReport.Cell cell = cell(values, firstSeed + i, problem);
        Summary summary = problem.isEmpty() && begun(cell) ? stored(cell) : null;
        if (problem.isEmpty() && summary == null) {
          pending.add(cells.size());
        }
        cells.add(outcome(cell, summary, problem));
      }
    }
  }

  private SweepReport.Cell cell(List<String> values, long seed, String problem) {
    RunFolder run = new RunFolder(folder.resolve(plan.folderFor(values, seed)));
    return new SweepReport.Cell(run, values, seed, null, problem);
  }

  private static boolean begun(SweepReport.Cell cell) {
    return Files.exists(cell.folder().file(RunFolder.SCENARIO));
  }

  /** A begun run's summary, if it is complete. One that was made from anything else is refused. */
  private @Nullable Summary stored(SweepReport.Cell cell) {
    RunFolder run = cell.folder();
    Resolved stored =
        SettingsReader.read(run.file(RunFolder.SCENARIO).toString(), List.of(), catalogue);
    Optional<Provenance> record = Provenance.read(run);
    boolean otherBuild = Provenance.byAnotherBuild(run);
    if (!scenario(cell).agreesWith(stored, otherBuild)) {
      throw SweepManifest.otherSweep(folder);
    }
    if (!run.status().complete()) {
      return null;
    }
    Provenance now = Provenance.now("", run, stored.settings().model(), catalogue);
    Optional<String> changed = record.flatMap(made -> made.changed(now, run));
    if (changed.isPresent()) {
      throw new BadInputException(
          changed.get()
              + " has changed since the runs in "
              + folder
              + " were made. Undo the change, or name a new folder with --out.");
    }
    if (otherBuild) {
      warnings.add(
          "Some finished runs are another build's, whose defaults for training may differ."
              + (record.isEmpty() && !now.plugins().isEmpty()
                  ? " Their plug-ins are taken to be as they were."
                  : ""));
    }
    return new Results(run).summary();
  }

  private static SweepReport.Cell outcome(
      SweepReport.Cell cell, @Nullable Summary summary, String problem) {
    return new SweepReport.Cell(cell.folder(), cell.values(), cell.seed(), summary, problem);
  }

  private Resolved scenario(SweepReport.Cell cell) {
    List<String> changes = plan.changesFor(cell.values());
    changes.add("seed=" + cell.seed());
    return SettingsReader.read(plan.source(), changes, catalogue);
  }

  /** How many runs are still to do. */
  public int missing() {
    return pending.size();
  }

  /** How many of them can go side by side on so many threads, in the one heap that they share. */
  public int mostSideBySide(int threads) {
    return Footprint.howManyFit(
        largestBytes, Math.min(threads, missing()), Runtime.getRuntime().maxMemory());
  }

  /**
   * Does the missing runs, so many side by side, and returns every run that was asked for.
   *
   * @param lanes makes the jobs of one lane
   */
  public List<SweepReport.Cell> run(
      int sideBySide, Supplier<Jobs> lanes, BooleanSupplier stopWanted) {
    return conduct(
        () -> {
          ExecutorService threads = Executors.newFixedThreadPool(sideBySide);
          Stream.generate(() -> CompletableFuture.runAsync(() -> lane(lanes, stopWanted), threads))
              .limit(sideBySide)
              .toList()
              .forEach(CompletableFuture::join);
          threads.shutdown();
        });
  }

  /** The same, giving whole runs to the workers of these jobs' cluster. */
  public List<SweepReport.Cell> runOnWorkers(Supplier<Jobs> cluster, BooleanSupplier stopWanted) {
    return conduct(
        () -> {
          try (Jobs jobs = cluster.get()) {
            if (!pending.isEmpty() && jobs.coordinator().awaitWorkers(stopWanted)) {
              new Dispatcher(jobs.coordinator(), new CellErrands(jobs), largestBytes)
                  .work(stopWanted);
            }
          }
        });
  }

  private final class CellErrands implements Dispatcher.Errands {
    private final Jobs jobs;

    CellErrands(Jobs jobs) {
      this.jobs = jobs;
    }

    @Override
    public Queue<Integer> pending() {
      return pending;
    }

    @Override
    public Optional<PackedRun> pack(int number) {
      SweepReport.Cell cell = cells.get(number);
      try (FolderLock lock = FolderLock.take(cell.folder().path())) {
        if (!begun(cell)) {
          RunFolder.checkVacant(lock.folder());
          Jobs.begin(scenario(cell), lock.folder(), catalogue);
        }
        return Optional.of(Packing.pack(number, cell.folder(), ""));
      } catch (BadInputException | RunFailedException e) {
        announce(number, failed(cell, e.getMessage()));
        return Optional.empty();
      }
    }

    @Override
    public void ended(PackedRun run) {
      SweepReport.Cell cell = cells.get(run.number());
      try (FolderLock lock = FolderLock.take(cell.folder().path())) {
        Packing.unpack(run, new RunFolder(lock.folder()));
        if (run.problem().isEmpty()) {
          Checkpoints.clear(cell.folder());
        }
        announce(
            run.number(),
            run.problem().isEmpty()
                ? outcome(cell, new Results(cell.folder()).summary(), "")
                : failed(cell, run.problem()));
      } catch (BadInputException | RunFailedException e) {
        announce(run.number(), failed(cell, e.getMessage()));
      }
    }

    @Override
    public void doHere(int number) {
      announce(number, attempt(jobs, cells.get(number)));
    }
  }

  private List<SweepReport.Cell> conduct(Runnable work) {
    try (FolderLock lock = FolderLock.take(folder)) {
      SweepManifest manifest =
          SweepManifest.of(
              plan,
              cells.stream()
                  .map(cell -> new SweepManifest.Listing(cell.values(), Long.toString(cell.seed())))
                  .toList());
      manifest.write(lock.folder());
      news.accept(
          TextFormat.count(pending.size(), "run") + " to do, of " + asked + ", in " + folder);
      work.run();
      pending.forEach(index -> cells.set(index, outcome(cells.get(index), null, "Not begun.")));
      SweepReport.write(folder, manifest.scenario(), plan.keys(), cells);
      return List.copyOf(cells.subList(0, asked));
    }
  }

  private void lane(Supplier<Jobs> lanes, BooleanSupplier stopWanted) {
    try (Jobs jobs = lanes.get()) {
      Integer index;
      while (!stopWanted.getAsBoolean() && (index = pending.poll()) != null) {
        announce(index, attempt(jobs, cells.get(index)));
      }
    }
  }

  private void announce(int index, SweepReport.Cell cell) {
    cells.set(index, cell);
    Summary summary = cell.summary();
    String result =
        summary == null ? cell.problem() : "complete, accuracy " + summary.accuracy().grade();
    news.accept(
        cell.folder().path().getFileName() + ": " + result + " (" + pending.size() + " not begun)");
  }

  private static SweepReport.Cell failed(SweepReport.Cell cell, @Nullable String why) {
    return outcome(cell, null, String.valueOf(why).lines().findFirst().orElse(""));
  }

  private SweepReport.Cell attempt(Jobs jobs, SweepReport.Cell cell) {
    Path path = cell.folder().path();
    try {

      Optional<Summary> summary =
          begun(cell) ? jobs.resume(path) : jobs.start(scenario(cell), path);
      return outcome(cell, summary.orElse(null), summary.isPresent() ? "" : "Interrupted.");
    } catch (BadInputException | RunFailedException e) {
      return failed(cell, e.getMessage());
    }
  }
}
