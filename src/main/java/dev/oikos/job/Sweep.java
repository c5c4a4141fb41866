package dev.oikos.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.Json;
import dev.oikos.io.TextFormat;
import dev.oikos.io.UserFiles;
import dev.oikos.plugin.Catalogue;
import dev.oikos.report.SweepReport;
import dev.oikos.results.Results;
import dev.oikos.results.Summary;
import dev.oikos.scenario.Resolved;
import dev.oikos.scenario.SettingsReader;
import dev.oikos.store.Disk;
import dev.oikos.store.FolderLock;
import dev.oikos.store.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does whatever runs of a sweep are missing, and writes its table and page. */
public final class Sweep {
  private static final String MANIFEST = "sweep.json";
  private static final int FORMAT = 1;

  private final SweepPlan plan;
  private final Path folder;
  private final Catalogue catalogue;
  private final Consumer<String> news;
  private final List<SweepReport.Cell> cells = Collections.synchronizedList(new ArrayList<>());
  private final java.util.Queue<Integer> pending =
      new java.util.concurrent.ConcurrentLinkedQueue<>();

  private record Manifest(int format, String scenario, List<String> keys) {}

  /** Checks the whole sweep. Settings that are refused fail their own runs, unless all are. */
  public Sweep(SweepPlan plan, Path folder, Catalogue catalogue, Consumer<String> news) {
    this.plan = plan;
    this.folder = folder;
    this.catalogue = catalogue;
    this.news = news;
    checkFolder();
    long firstSeed = 1;
    for (List<String> values : plan.combinations()) {
      String problem = "";
      try {
        firstSeed =
            SettingsReader.read(plan.source(), plan.changesFor(values), catalogue)
                .settings()
                .model()
                .seed();
      } catch (BadInputException e) {
        problem = String.valueOf(e.getMessage());
      }
      for (int i = 0; i < plan.seeds(); i++) {
        RunFolder run = new RunFolder(folder.resolve(plan.folderFor(values, firstSeed + i)));
        add(new SweepReport.Cell(run, values, firstSeed + i, null, problem));
      }
    }
    if (cells.stream().allMatch(cell -> cell.summary() == null) && pending.isEmpty()) {
      throw new BadInputException(cells.get(0).problem());
    }
    cells.stream()
        .filter(cell -> cell.summary() == null)
        .map(SweepReport.Cell::problem)
        .filter(p -> !p.isEmpty())
        .distinct()
        .forEach(news);
  }

  private Manifest manifest() {
    return new Manifest(FORMAT, SettingsReader.name(plan.source()), plan.keys());
  }

  private void checkFolder() {
    Path file = folder.resolve(MANIFEST);
    if (!Files.exists(file)) {
      RunFolder.checkVacant(folder);
      return;
    }
    try {
      if (!Json.read(UserFiles.text(file, 1_000_000), Manifest.class).equals(manifest())) {
        throw otherSweep();
      }
    } catch (JsonParseException e) {
      throw otherSweep();
    }
  }

  private BadInputException otherSweep() {
    return new BadInputException(
        "--out " + folder + " holds a sweep with other settings. Name a new or empty folder.");
  }

  private void add(SweepReport.Cell cell) {
    Path scenario = cell.folder().file(RunFolder.SCENARIO);
    Summary summary = null;
    if (cell.problem().isEmpty() && Files.exists(scenario)) {
      Resolved stored = SettingsReader.read(scenario.toString(), List.of(), catalogue);
      if (!stored.printout().agreesWith(scenario(cell).printout())) {
        throw otherSweep();
      }
      summary = cell.folder().status().complete() ? new Results(cell.folder()).summary() : null;
    }
    if (cell.problem().isEmpty() && summary == null) {
      pending.add(cells.size());
    }
    cells.add(outcome(cell, summary, cell.problem()));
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

  /**
   * Does the missing runs, so many side by side, and returns every run of the sweep.
   *
   * @param lanes makes the jobs of one lane
   */
  public List<SweepReport.Cell> run(
      int sideBySide, Supplier<Jobs> lanes, BooleanSupplier stopWanted) {
    try (FolderLock lock = FolderLock.take(folder)) {
      Disk.replace(
          lock.folder().resolve(MANIFEST),
          out -> out.write(Json.write(manifest()).getBytes(UTF_8)));
      news.accept(
          TextFormat.count(pending.size(), "run")
              + " to do, of "
              + cells.size()
              + ", in "
              + folder);
      ExecutorService threads = Executors.newFixedThreadPool(sideBySide);
      Stream.generate(() -> CompletableFuture.runAsync(() -> lane(lanes, stopWanted), threads))
          .limit(sideBySide)
          .toList()
          .forEach(CompletableFuture::join);
      threads.shutdown();
      pending.forEach(index -> cells.set(index, outcome(cells.get(index), null, "Not begun.")));
      SweepReport.write(folder, manifest().scenario, plan.keys(), cells);
      return List.copyOf(cells);
    }
  }

  private void lane(Supplier<Jobs> lanes, BooleanSupplier stopWanted) {
    try (Jobs jobs = lanes.get()) {
      Integer index;
      while (!stopWanted.getAsBoolean() && (index = pending.poll()) != null) {
        SweepReport.Cell cell = attempt(jobs, cells.get(index));
        cells.set(index, cell);
        Summary summary = cell.summary();
        String result =
            summary == null ? cell.problem() : "complete, accuracy " + summary.accuracy().grade();
        news.accept(
            cell.folder().path().getFileName()
                + ": "
                + result
                + " ("
                + pending.size()
                + " not begun)");
      }
    }
  }

  private SweepReport.Cell attempt(Jobs jobs, SweepReport.Cell cell) {
    Path path = cell.folder().path();
    try {
      boolean begun = Files.exists(cell.folder().file(RunFolder.SCENARIO));
      Optional<Summary> summary = begun ? jobs.resume(path) : jobs.start(scenario(cell), path);
      return outcome(cell, summary.orElse(null), summary.isPresent() ? "" : "Interrupted.");
    } catch (BadInputException | RunFailedException e) {
      return outcome(cell, null, String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }
}
