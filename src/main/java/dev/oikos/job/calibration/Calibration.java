package dev.oikos.job.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.Hocon;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.batch.RunRequest;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.run.RunInputs;
import dev.oikos.output.report.CalibrationReport;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.CalibrationRecord;
import dev.oikos.output.summary.CalibrationRecord.SearchStatus;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Summary;
import dev.oikos.runtime.catalogue.Catalogue;
import dev.oikos.runtime.cluster.MemoryEstimate;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import dev.oikos.util.numeric.TargetSearch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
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
 * Searches for the values of the free keys at which the summary figures meet their targets. Every
 * trial is a whole run on the same seed, and {@link Solutions} guide the search where there are
 * any. The search saves no state of its own: after a stop it starts from the beginning, and finds
 * the runs of its earlier trials complete.
 */
public final class Calibration {
  private static final String TRIALS = "trials/";

  private final CalibrationPlan plan;
  private final Path folder;
  private final Catalogue catalogue;
  private final Consumer<String> messages;
  private final Map<String, Double> scenarioValues = new LinkedHashMap<>();
  private final List<Double> start;
  private final long bytesPerRun;

  /**
   * Whether no earlier command has left a trial with figures, to tie the folder to its question.
   */
  private final boolean startsAfresh;

  /** Whether this goes on with an earlier search, and so must repeat its first trial. */
  private final boolean goesOn;

  /** Whether the first trial is at the solved answer. */
  private boolean fromSolution;

  private final Map<List<Double>, CalibrationRecord.Trial> trials = new LinkedHashMap<>();
  private final Set<String> warned = new HashSet<>();
  private final AtomicInteger reported = new AtomicInteger();

  /**
   * How many trials ran to their end and kept their capital, whether or not they had the figures.
   */
  private final AtomicInteger sound = new AtomicInteger();

  /** Checks the scenario at the start and at each bound, and the folder. */
  public Calibration(
      CalibrationPlan question, Path folder, Catalogue catalogue, Consumer<String> messages) {
    plan = question.after(EarlierRuns.in(folder.resolve(TRIALS), RunFolder.SCENARIO));
    this.folder = folder;
    this.catalogue = catalogue;
    this.messages = messages;
    ResolvedScenario given = plan.given(catalogue);
    if (given.settings().simulation().periods() == Settings.Simulation.UNLIMITED) {
      throw new BadInputException(
          "A calibration needs runs that end. Set simulation.periods to a number.");
    }
    plan.targets().forEach(target -> target.figure().check(given.settings().model()));
    SearchSpace space = new SearchSpace(plan, catalogue);
    for (CalibrationPlan.FreeKey free : plan.free()) {
      space.checkRange(free);
      given.number(free.key()).ifPresent(value -> scenarioValues.put(free.key(), value));
    }
    bytesPerRun = MemoryEstimate.peak(given.settings());
    List<String> idleKeys = space.ordinary(plan.point(scenarioValues)).idleKeys();
    Optional<CalibrationRecord> earlier = earlier();
    start = plan.point(earlier.map(this::startingValues).orElse(scenarioValues));
    startsAfresh = earlier.map(record -> record.succeeded().isEmpty()).orElse(true);
    fromSolution = earlier.map(CalibrationRecord::fromSolution).orElse(false);
    // Until a trial has ended, the solved answer is not on record, and must be found again.
    goesOn = earlier.filter(this::sameSearch).isPresent() && !(fromSolution && startsAfresh);
    // Which keys are idle is judged with the free ones moved, since their own values do not last.
    given.settings().notes().stream()
        .filter(note -> !given.idleKeys().contains(note))
        .forEach(this::warn);
    idleKeys.forEach(this::warn);
  }

  private boolean sameSearch(CalibrationRecord earlier) {
    return earlier.bounds().equals(plan.bounds())
        && earlier.targets().equals(plan.wanted())
        && scenarioValues.equals(earlier.start());
  }

  /**
   * The values at which to start when the folder holds an earlier search. With the same bounds,
   * start where that search did, so that its trials are repeated and found complete. With new
   * bounds, start at its best trial. If the scenario's own values have changed, start at those.
   */
  private Map<String, Double> startingValues(CalibrationRecord earlier) {
    List<CalibrationRecord.Trial> done = earlier.succeeded();
    if (done.isEmpty() || !scenarioValues.equals(earlier.start())) {
      return scenarioValues;
    }
    return earlier.bounds().equals(plan.bounds())
        ? earlier.trials().get(0).values()
        : Collections.min(
                done, Comparator.comparingDouble(trial -> TargetSearch.distance(misses(trial))))
            .values();
  }

  /**
   * The search that the folder holds. Its bounds, tolerance and number of runs may differ from this
   * one's.
   */
  private Optional<CalibrationRecord> earlier() {
    Path file = folder.resolve(CalibrationRecord.FILE);
    if (!Files.exists(file)) {
      RunFolder.checkVacant(folder);
      return Optional.empty();
    }
    CalibrationRecord earlier = CalibrationRecord.read(file);
    boolean same =
        earlier.targets().equals(plan.wanted())
            && earlier.bounds().keySet().equals(plan.bounds().keySet());
    if (!same && !earlier.succeeded().isEmpty()) {
      throw otherCalibration();
    }
    earlier.succeeded().stream()
        .limit(1)
        .forEach(trial -> stored(request(trial.values(), (summary, problem) -> {})));
    return Optional.of(earlier);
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

  private static String folderFor(Map<String, Double> values) {
    return TRIALS
        + new TreeMap<>(values)
            .values().stream().map(TextFormat::exact).collect(Collectors.joining(",", "at=", ""));
  }

  private RunRequest request(
      Map<String, Double> values, BiConsumer<@Nullable Summary, String> onEnd) {
    return new RunRequest(
        new RunFolder(folder.resolve(folderFor(values))),
        () -> plan.scenario(values, catalogue),
        bytesPerRun,
        onEnd);
  }

  private @Nullable Summary stored(RunRequest request) {
    return request.stored(folder, catalogue, this::otherCalibration, this::warn);
  }

  /**
   * A trial's summary, if an earlier command completed it. The folder as a whole is known to be
   * this calibration's, so a run that does not fit was left by a command that has since been
   * mended. It is set aside, as is a failed run of such a command, whose plug-in may be what was
   * mended.
   */
  private @Nullable Summary reusable(RunRequest request, String name) {
    boolean stale = startsAfresh && request.begun() && request.folder().status().failed();
    try {
      if (!stale) {
        return stored(request);
      }
    } catch (BadInputException unfit) {
      // It is set aside below.
    }
    setAside(name);
    return null;
  }

  private void setAside(String name) {
    messages.accept(
        "The earlier "
            + name
            + " is kept in "
            + new RunFolder(folder).setAside(List.of(name))
            + ".");
  }

  /**
   * Searches, and writes the answer or the nearest to it. Returns nothing if it is stopped first.
   */
  public Optional<CalibrationRecord> run(RunScheduler scheduler) {
    try (FolderLock lock = FolderLock.take(folder)) {
      Solutions solutions = new Solutions(plan, catalogue, scheduler::stopWanted);
      List<Double> first = goesOn ? start : solvedStart(solutions);
      if (!Files.exists(lock.folder().resolve(CalibrationRecord.FILE))
          || (startsAfresh && !goesOn)) {
        write(null);
      }
      TargetSearch.Trials runs = points -> runTrials(points, scheduler);
      List<Double> best =
          fromSolution
              ? TargetSearch.find(first, runs, plan.mostRuns(), solutions)
              : TargetSearch.find(first, runs, plan.mostRuns());
      CalibrationRecord.Trial answer = requireNonNull(trials.get(best));
      if (!answer.problem().isEmpty()) {
        throw nothingToStartFrom(answer);
      }
      writeAnswer(answer);
      CalibrationRecord record = write(answer);
      CalibrationReport.write(
          folder, record, Summary.read(new RunFolder(folder.resolve(CalibrationRecord.RUN))));
      return Optional.of(record);
    } catch (StopRequested stopped) {
      return Optional.empty();
    }
  }

  /** The solved answer if there is one, and otherwise the usual start. */
  private List<Double> solvedStart(Solutions solutions) {
    Optional<List<Double>> answer = solutions.answer(start);
    fromSolution = answer.isPresent();
    answer.ifPresent(
        point ->
            messages.accept(
                "Solved exactly: "
                    + CalibrationReport.line(
                        plan.values(point), solutions.figures(point), plan.wanted())));
    // A later command will work the point out from its values, and must get the very same one.
    return answer.map(point -> plan.point(plan.values(point))).orElse(start);
  }

  private List<double[]> runTrials(List<List<Double>> points, RunScheduler scheduler) {
    Map<List<Double>, CalibrationRecord.Trial> done = new ConcurrentHashMap<>();
    Queue<RunRequest> pending = new ConcurrentLinkedQueue<>();
    for (List<Double> point : points) {
      Map<String, Double> values = plan.values(point);
      RunRequest request =
          request(
              values,
              (summary, problem) -> {
                if (summary != null || !scheduler.stopWanted()) {
                  done.put(point, trial(values, summary, problem));
                }
              });
      Optional.ofNullable(reusable(request, folderFor(values)))
          .ifPresentOrElse(
              summary -> request.onEnd().accept(summary, ""), () -> pending.add(request));
    }
    scheduler.runAll(pending);
    if (done.size() < points.size()) {
      throw new StopRequested();
    }
    List<CalibrationRecord.Trial> batch =
        points.stream().map(point -> requireNonNull(done.get(point))).toList();
    points.forEach(point -> trials.put(point, done.get(point)));
    write(null);
    return batch.stream().map(this::misses).toList();
  }

  /** The error that ends a search in which no trial gave the figures. */
  private RuntimeException nothingToStartFrom(CalibrationRecord.Trial first) {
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
            message + " Choose a --target that such a run has, or other bounds." + again)
        : new RunFailedException(
            message
                + " Change the bounds or the scenario"
                + (trials.size() < plan.mostRuns() ? "." : ", or allow more --most-runs.")
                + again);
  }

  private double[] misses(CalibrationRecord.Trial trial) {
    return plan.misses(trial.reached());
  }

  private CalibrationRecord.Trial trial(
      Map<String, Double> values, @Nullable Summary summary, String failure) {
    Map<String, Double> reached = new LinkedHashMap<>();
    String problem = failure;
    if (summary != null && Double.isFinite(summary.get(Figure.CAPITAL_GONE_FROM))) {
      problem =
          "The economy's capital is gone from period "
              + TextFormat.exact(summary.get(Figure.CAPITAL_GONE_FROM))
              + ".";
    } else if (summary != null) {
      sound.incrementAndGet();
      reached.putAll(plan.figures(summary));
      for (String figure : plan.wanted().keySet()) {
        if (!reached.containsKey(figure)) {
          problem = "Its summary.json has no number at " + figure + ".";
        }
      }
    }
    CalibrationRecord.Trial trial =
        new CalibrationRecord.Trial(
            folderFor(values),
            values,
            reached,
            summary == null ? "" : summary.accuracy().grade(),
            problem);
    messages.accept(
        "Run "
            + reported.incrementAndGet()
            + " of at most "
            + plan.mostRuns()
            + ": "
            + CalibrationReport.line(trial, plan.wanted()));
    return trial;
  }

  /** Writes the answer's scenario, and a copy of its run. */
  private void writeAnswer(CalibrationRecord.Trial answer) {
    ResolvedScenario asked = plan.scenario(answer.values(), catalogue);
    ScenarioText ran =
        new RunInputs(new RunFolder(folder.resolve(answer.folder())), catalogue)
            .readScenario()
            .printed();
    Map<String, byte[]> files = new LinkedHashMap<>();
    // A trial that was made under other defaults is repeated only by its scenario in full.
    String scenario =
        asked.printed().agreesWith(ran, key -> false)
            ? asked.givenText(files)
            : ran.textWithCopies(files);
    files.put(CalibrationRecord.SCENARIO, scenario.getBytes(UTF_8));
    RunFolder home = new RunFolder(folder);
    Path file = home.file(CalibrationRecord.SCENARIO);
    String earlier = Files.exists(file) ? UserFiles.text(file, Hocon.MOST_BYTES) : scenario;
    // The same answer may already stand there in format 1, and then stays as it is.
    if (!earlier.equals(asked.identifyingText(new LinkedHashMap<>()))) {
      if (!earlier.equals(scenario)) {
        setAside(CalibrationRecord.SCENARIO);
      }
      files.forEach(home::write);
    }
    Disk.mirror(folder.resolve(answer.folder()), home.file(CalibrationRecord.RUN));
  }

  private CalibrationRecord write(CalibrationRecord.@Nullable Trial answer) {
    SearchStatus status =
        answer == null
            ? SearchStatus.RUNNING
            : TargetSearch.met(misses(answer)) ? SearchStatus.REACHED : SearchStatus.UNREACHED;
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
            fromSolution);
    new RunFolder(folder).write(CalibrationRecord.FILE, Json.write(record).getBytes(UTF_8));
    return record;
  }
}
