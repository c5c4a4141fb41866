package dev.oikos.job.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.OutsideInputs;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.batch.RunRequest;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.job.run.RunMemory;
import dev.oikos.job.run.Solving;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The trials of a search, and the folder that keeps them. Each is a whole run on the same seed, or
 * an exact solution. A search saves no state of its own: after a stop it starts from the beginning,
 * and finds its earlier trials complete.
 */
final class TrialRuns {
  private static final String TRIALS = "trials/";
  private static final String SOLVED = "solved/";

  private final CalibrationPlan plan;
  private final Path folder;
  private final Catalogue catalogue;
  private final Consumer<String> messages;
  private final Map<String, Double> scenarioValues = new LinkedHashMap<>();
  private final long bytesPerRun;
  private final Experiment experiment;
  private final @Nullable CalibrationRecord earlier;
  private final List<String> faults;
  private final CalibrationFolder files;

  /** Why the search that the folder holds cannot be reused, if there is one and that is so. */
  private final Optional<String> doubt;

  /** By their folders, in the order in which they were asked for. */
  private final Map<String, CalibrationRecord.Trial> trials = new LinkedHashMap<>();

  private final Set<String> warned = new HashSet<>();
  private final AtomicInteger reported = new AtomicInteger();

  /**
   * How many trials ran to their end and kept their capital, whether or not they had the figures.
   */
  private final AtomicInteger sound = new AtomicInteger();

  /** Checks the scenario at the start and at each bound, and the folder. */
  TrialRuns(CalibrationPlan question, Path folder, Catalogue catalogue, Consumer<String> messages) {
    plan = question.after(EarlierRuns.in(folder.resolve(TRIALS), RunFolder.SCENARIO));
    this.folder = folder;
    this.catalogue = catalogue;
    this.messages = messages;
    ResolvedScenario given = plan.given(catalogue);
    experiment = given.experiment();
    if (experiment.periods() == Experiment.UNLIMITED) {
      throw new BadInputException(
          "A calibration needs runs that end. Set simulation.periods to a number.");
    }
    SearchSpace space = new SearchSpace(plan, catalogue);
    for (CalibrationPlan.FreeKey free : plan.free()) {
      space.checkRange(free);
      given.number(free.key()).ifPresent(value -> scenarioValues.put(free.key(), value));
    }
    bytesPerRun = RunMemory.peak(experiment);
    // A free key may itself bring a figure about, as government.debt does.
    ResolvedScenario moved = space.ordinary(plan.point(scenarioValues));
    Outline outline = moved.experiment().outline();
    plan.needed().forEach(figure -> figure.check(outline));
    files = new CalibrationFolder(folder, messages);
    Optional<CalibrationRecord> stored = readEarlier();
    doubt = stored.flatMap(unused -> OutsideInputs.doubt(experiment, catalogue));
    earlier = doubt.isPresent() ? null : stored.orElse(null);
    faults = space.checkRegimes(outline, startsAfresh());
    // Which keys are idle is judged with the free ones moved, since their own values do not last.
    experiment.notes().stream()
        .filter(note -> !given.idleKeys().contains(note))
        .forEach(this::warn);
    moved.idleKeys().forEach(this::warn);
  }

  CalibrationPlan plan() {
    return plan;
  }

  Path folder() {
    return folder;
  }

  /** The scenario's own values of the free keys, where it gives them. */
  Map<String, Double> scenarioValues() {
    return scenarioValues;
  }

  /**
   * The search that the folder held. Its bounds, tolerance and number of runs may differ from this
   * one's.
   */
  Optional<CalibrationRecord> earlier() {
    return Optional.ofNullable(earlier);
  }

  /**
   * Whether no earlier command has left a trial with figures, to tie the folder to its question.
   */
  boolean startsAfresh() {
    return earlier == null || earlier.succeeded().isEmpty();
  }

  private Optional<CalibrationRecord> readEarlier() {
    Path file = folder.resolve(CalibrationRecord.FILE);
    if (!Files.exists(file)) {
      RunFolder.checkVacant(folder);
      return Optional.empty();
    }
    CalibrationRecord record = CalibrationRecord.read(file);
    if (!plan.asksAs(record) && !record.succeeded().isEmpty()) {
      throw otherCalibration();
    }
    record.succeeded().stream()
        .limit(1)
        .forEach(
            trial ->
                stored(
                    request(
                        trial.folder().startsWith(SOLVED) ? SOLVED : TRIALS,
                        trial.values(),
                        (summary, problem) -> {})));
    return Optional.of(record);
  }

  private BadInputException otherCalibration() {
    return new BadInputException(
        "--out "
            + folder
            + " holds a calibration of another scenario, or with other keys or targets. Name a new or empty folder.");
  }

  private void warn(String text) {
    if (warned.add(text)) {
      messages.accept("Warning: " + text);
    }
  }

  private static String folderFor(String parent, Map<String, Double> values) {
    return parent
        + new TreeMap<>(values)
            .values().stream().map(TextFormat::exact).collect(Collectors.joining(",", "at=", ""));
  }

  private RunRequest request(
      String parent, Map<String, Double> values, BiConsumer<@Nullable RunSummary, String> onEnd) {
    return new RunRequest(
        new RunFolder(folder.resolve(folderFor(parent, values))),
        () -> plan.scenario(values, catalogue),
        bytesPerRun,
        onEnd);
  }

  private @Nullable RunSummary stored(RunRequest request) {
    return request.stored(folder, catalogue, this::otherCalibration, this::warn);
  }

  /**
   * A trial's summary, if an earlier command completed it. The folder as a whole is known to be
   * this calibration's, so a run that does not fit was left by a command that has since been
   * mended. It is set aside, as is a failed run of such a command, whose plug-in may be what was
   * mended. So is a result that this build would not repeat.
   */
  private @Nullable RunSummary reusable(RunRequest request, String name) {
    boolean stale = startsAfresh() && request.begun() && request.folder().status().failed();
    try {
      if (!stale) {
        RunSummary stored = stored(request);
        if (stored == null || !request.isOutdated(stored, catalogue)) {
          return stored;
        }
      }
    } catch (BadInputException unfit) {
      // It is set aside below.
    }
    files.setAside(name);
    return null;
  }

  CalibrationFolder files() {
    return files;
  }

  /**
   * Takes the folder for this search, and sets aside an earlier one that cannot be gone on with.
   */
  FolderLock lock() {
    FolderLock lock = FolderLock.take(folder);
    doubt.ifPresent(files::startAgain);
    return lock;
  }

  /** Runs the scenario at some points, in parallel. */
  List<CalibrationRecord.Trial> run(List<List<Double>> points, RunScheduler scheduler) {
    Map<List<Double>, CalibrationRecord.Trial> done = new ConcurrentHashMap<>();
    Queue<RunRequest> pending = new ConcurrentLinkedQueue<>();
    for (List<Double> point : points) {
      Map<String, Double> values = plan.values(point);
      RunRequest request =
          request(
              TRIALS,
              values,
              (summary, problem) -> {
                if (summary != null || !scheduler.stopWanted()) {
                  done.put(point, trial(TRIALS, values, summary, problem));
                }
              });
      Optional.ofNullable(reusable(request, folderFor(TRIALS, values)))
          .ifPresentOrElse(
              summary -> request.onEnd().accept(summary, ""), () -> pending.add(request));
    }
    scheduler.runAll(pending);
    if (done.size() < points.size()) {
      throw new StopRequested();
    }
    List<CalibrationRecord.Trial> batch =
        points.stream().map(point -> requireNonNull(done.get(point))).toList();
    batch.forEach(trial -> trials.put(trial.folder(), trial));
    return batch;
  }

  /**
   * Whether the exact solution at a point has the needed figures. Households on a given policy do
   * not adapt to the free keys, as those of a solution would.
   */
  boolean solves(List<Double> point, Solving solving) {
    RunSummary summary =
        experiment.training().isPresent()
            ? solution(plan.values(point), solving, problem -> {})
            : null;
    return summary != null && plan.figures(summary).size() == plan.needed().size();
  }

  /** Solves the scenario at a point. */
  CalibrationRecord.Trial solve(List<Double> point, Solving solving) {
    StringBuilder problem = new StringBuilder();
    RunSummary summary = solution(plan.values(point), solving, problem::append);
    CalibrationRecord.Trial trial = trial(SOLVED, plan.values(point), summary, problem.toString());
    trials.put(trial.folder(), trial);
    return trial;
  }

  private @Nullable RunSummary solution(
      Map<String, Double> values, Solving solving, Consumer<String> problem) {
    RunRequest request = request(SOLVED, values, (summary, unused) -> {});
    RunSummary stored = reusable(request, folderFor(SOLVED, values));
    if (stored != null) {
      return stored;
    }
    if (Files.exists(request.folder().path())) {
      // It was stopped half written.
      files.setAside(folderFor(SOLVED, values));
    }
    try {
      return solving
          .into(request.folder().path(), request.scenario().get(), catalogue)
          .orElseThrow(StopRequested::new);
    } catch (BadInputException refused) {
      problem.accept(String.valueOf(refused.getMessage()).replace(Solving.ADVICE, "").strip());
      return null;
    }
  }

  /** The error that ends a search in which no trial gave the figures. */
  RuntimeException nothingToStartFrom(CalibrationRecord.Trial first) {
    String message =
        "The search has nothing to start from, after "
            + TextFormat.count(trials.size(), "run")
            + " within the bounds. The first is in "
            + folder.resolve(first.folder())
            + ": "
            + first.problem();
    String again = " The same folder will take the mended command.";
    return sound.get() == trials.size()
        ? new BadInputException(
            message
                + " Choose a "
                + plan.needed().get(0).option()
                + " that such a run has, or other bounds."
                + again)
        : new RunFailedException(
            message
                + " Change the bounds or the scenario"
                + (trials.size() < plan.mostRuns() ? "." : ", or allow more --most-runs.")
                + again);
  }

  private CalibrationRecord.Trial trial(
      String parent, Map<String, Double> values, @Nullable RunSummary summary, String failure) {
    Map<String, Double> reached = new LinkedHashMap<>();
    String problem = failure;
    Optional<String> breakdown = Optional.ofNullable(summary).flatMap(experiment::breakdown);
    if (breakdown.isPresent()) {
      problem = breakdown.get();
    } else if (summary != null) {
      sound.incrementAndGet();
      reached.putAll(plan.figures(summary));
      for (String figure : plan.needed().stream().map(SummaryPath::path).toList()) {
        if (!reached.containsKey(figure)) {
          problem = "Its summary.json has no number at " + figure + ".";
        }
      }
    }
    CalibrationRecord.Trial trial =
        new CalibrationRecord.Trial(
            folderFor(parent, values),
            values,
            reached,
            summary == null ? "" : summary.grade(),
            problem);
    messages.accept(
        (parent.equals(SOLVED) ? "Solution " : "Run ")
            + reported.incrementAndGet()
            + " of at most "
            + plan.mostRuns()
            + ": "
            + CalibrationReport.line(trial, plan.wanted()));
    return trial;
  }

  /** Writes the answer's scenario, and a copy of its run. */
  void writeAnswer(CalibrationRecord.Trial answer) {
    files.writeAnswer(answer, plan.scenario(answer.values(), catalogue), catalogue);
  }

  /**
   * Writes the record of the trials so far.
   *
   * @param answer null while the search is running
   */
  CalibrationRecord write(
      SearchStatus status, CalibrationRecord.@Nullable Trial answer, boolean fromSolution) {
    return write(status, answer, fromSolution, plan.objective(Double.NaN, null));
  }

  CalibrationRecord write(
      SearchStatus status,
      CalibrationRecord.@Nullable Trial answer,
      boolean fromSolution,
      CalibrationRecord.@Nullable Objective objective) {
    CalibrationRecord record =
        new CalibrationRecord(
            CalibrationRecord.FORMAT,
            status,
            SettingsReader.name(plan.source()),
            answer == null ? Map.of() : answer.values(),
            answer == null ? Map.of() : answer.reached(),
            plan.wanted(),
            plan.tolerance(),
            plan.bounds(),
            scenarioValues,
            plan.mostRuns(),
            List.copyOf(trials.values()),
            fromSolution,
            objective,
            faults);
    new RunFolder(folder).write(CalibrationRecord.FILE, Json.write(record).getBytes(UTF_8));
    return record;
  }
}
