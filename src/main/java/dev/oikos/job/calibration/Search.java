package dev.oikos.job.calibration;

import static dev.oikos.job.calibration.CalibrationFolder.TRIALS;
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
import dev.oikos.job.calibration.CalibrationRecord.Objective;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.job.calibration.CalibrationRecord.Trial;
import dev.oikos.job.run.RunMemory;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.MinimumSearch;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A search for the values of some keys: those that meet targets, or those that make a figure best.
 * This class makes the trials and keeps their record, and its subclasses choose the points.
 *
 * <p>Each trial is a whole run on the same seed, or an exact solution. A search saves no state of
 * its own: after a stop it starts from the beginning, and finds its earlier trials complete.
 */
public abstract sealed class Search permits Calibration, Optimisation {
  final CalibrationPlan plan;
  final SearchSpace space;
  final Consumer<String> messages;
  final CalibrationFolder files;
  final Experiment experiment;

  /** The scenario's own values of the free keys, where it gives them. */
  final Map<String, Double> scenarioValues = new LinkedHashMap<>();

  /**
   * The search that the folder held. Its bounds, tolerance and number of runs may differ from this
   * one's.
   */
  final Optional<CalibrationRecord> earlier;

  /** Whether exact solutions have chosen the point of the first run. */
  boolean fromSolution;

  private final long bytesPerRun;

  private final List<String> faults;

  /** Why the search that the folder holds cannot be reused, if there is one and that is so. */
  private final Optional<String> doubt;

  /** By their folders, in the order in which they were asked for. */
  private final Map<String, Trial> trials = new LinkedHashMap<>();

  private final Map<List<Double>, Trial> latestAt = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private final AtomicInteger reported = new AtomicInteger();

  /**
   * How many trials ran to their end and kept their capital, whether or not they had the figures.
   */
  private final AtomicInteger sound = new AtomicInteger();

  /** Checks the scenario at the start and at each bound, and the folder. */
  public static Search of(
      CalibrationPlan plan, Path folder, Catalogue catalogue, Consumer<String> messages) {
    return plan.goal() == null
        ? new Calibration(plan, folder, catalogue, messages)
        : new Optimisation(plan, folder, catalogue, messages);
  }

  Search(CalibrationPlan plan, Path folder, Catalogue catalogue, Consumer<String> messages) {
    this.plan = plan;
    EarlierRuns runs = EarlierRuns.in(folder.resolve(TRIALS), RunFolder.SCENARIO);
    space = new SearchSpace(plan, runs, catalogue);
    this.messages = messages;
    ResolvedScenario given = space.given();
    experiment = given.experiment();
    if (experiment.periods() == Experiment.UNLIMITED) {
      throw new BadInputException(
          "A calibration needs runs that end. Set simulation.periods to a number.");
    }

    for (CalibrationPlan.FreeKey free : plan.free()) {
      space.checkRange(free);
      given.number(free.key()).ifPresent(value -> scenarioValues.put(free.key(), value));
    }
    bytesPerRun = RunMemory.peak(experiment);
    // A free key may itself bring a figure about, as government.debt does.
    ResolvedScenario moved = space.ordinary(plan.point(scenarioValues));
    Outline outline = moved.experiment().outline();
    plan.needed().forEach(figure -> figure.check(outline));
    files = new CalibrationFolder(new RunFolder(folder), space, messages, this::warn);
    Optional<CalibrationRecord> stored = files.readEarlier();
    doubt = stored.flatMap(unused -> OutsideInputs.doubt(experiment, catalogue));
    earlier = doubt.isPresent() ? Optional.empty() : stored;
    faults = space.checkRegimes(outline, startsAfresh());
    // Which keys are idle is judged with the free ones moved, since their own values do not last.
    experiment.notes().stream()
        .filter(note -> !given.idleKeys().contains(note))
        .forEach(this::warn);
    moved.idleKeys().forEach(this::warn);
  }

  /**
   * Searches, and writes the answer or the nearest to it. Returns nothing if it is stopped first.
   */
  public Optional<CalibrationRecord> run(RunScheduler scheduler) {
    try (FolderLock lock = FolderLock.take(files.home().path())) {
      doubt.ifPresent(files::startAgain);
      CalibrationRecord record = search(scheduler);
      new CalibrationReport(record, files.answersSummary()).write(lock.folder());
      return Optional.of(record);
    } catch (StopRequested stopped) {
      return Optional.empty();
    }
  }

  /** Tries points until the search ends, and writes its answer and its last record. */
  abstract CalibrationRecord search(RunScheduler scheduler);

  /**
   * Whether no earlier command has left a trial with figures, to tie the folder to its question.
   */
  boolean startsAfresh() {
    return earlier.map(record -> record.succeeded().isEmpty()).orElse(true);
  }

  private void warn(String text) {
    if (warned.add(text)) {
      messages.accept("Warning: " + text);
    }
  }

  /** Runs the scenario at some points, in parallel. */
  List<Trial> runAt(List<List<Double>> points, RunScheduler scheduler) {
    Map<List<Double>, Trial> done = new ConcurrentHashMap<>();
    Queue<RunRequest> pending = new ConcurrentLinkedQueue<>();
    for (List<Double> point : points) {
      Map<String, Double> values = plan.values(point);
      String name = CalibrationFolder.nameOf(TRIALS, values);
      BiConsumer<@Nullable RunSummary, String> onEnd =
          (summary, problem) -> {
            if (summary != null || !scheduler.stopWanted()) {
              done.put(point, trial(name, values, summary, problem));
            }
          };
      RunSummary stored = files.reusable(name, values, startsAfresh());
      if (stored != null) {
        onEnd.accept(stored, "");
      } else {
        RunFolder own = new RunFolder(files.home().file(name));
        pending.add(new RunRequest(own, () -> space.at(values), bytesPerRun, onEnd));
      }
    }
    scheduler.runAll(pending);
    if (done.size() < points.size()) {
      throw new StopRequested();
    }
    return points.stream().map(point -> keep(point, requireNonNull(done.get(point)))).toList();
  }

  Trial keep(List<Double> point, Trial trial) {
    trials.put(trial.folder(), trial);
    latestAt.put(point, trial);
    return trial;
  }

  /**
   * The trial at the point that the search has chosen. That has failed only if no trial gave the
   * figures, which is an error.
   */
  Trial answerAt(List<Double> point) {
    Trial answer = requireNonNull(latestAt.get(point));
    if (answer.problem().isEmpty()) {
      return answer;
    }
    String runs = TextFormat.count(trials.size(), "run");
    String message =
        "The search has nothing to start from, after %s within the bounds. The first is in %s: %s"
            .formatted(runs, files.home().file(answer.folder()), answer.problem());
    String again = " The same folder will take the mended command.";
    if (sound.get() == trials.size()) {
      String option = plan.needed().get(0).option();
      throw new BadInputException(
          message + " Choose a " + option + " that such a run has, or other bounds." + again);
    }
    String more = trials.size() < plan.mostRuns() ? "." : ", or allow more --most-runs.";
    throw new RunFailedException(message + " Change the bounds or the scenario" + more + again);
  }

  Trial trial(
      String name, Map<String, Double> values, @Nullable RunSummary summary, String failure) {
    Map<String, Double> reached = new LinkedHashMap<>();
    String problem = failure;
    Optional<String> breakdown = Optional.ofNullable(summary).flatMap(experiment::breakdown);
    if (breakdown.isPresent()) {
      problem = breakdown.get();
    } else if (summary != null) {
      sound.incrementAndGet();
      reached.putAll(plan.figures(summary));
      for (SummaryPath figure : plan.needed()) {
        if (!reached.containsKey(figure.path())) {
          problem = "Its summary.json has no number at " + figure.path() + ".";
        }
      }
    }
    String grade = summary == null ? "" : summary.grade();
    Trial trial = new Trial(name, values, reached, grade, problem);
    String kind = name.startsWith(CalibrationFolder.SOLVED) ? "Solution " : "Run ";
    String place = kind + reported.incrementAndGet() + " of at most " + plan.mostRuns();
    messages.accept(place + ": " + CalibrationReport.line(trial, plan.targets()));
    return trial;
  }

  /** Writes the record of the trials so far, while the search is running. */
  void writeProgress() {
    write(SearchStatus.RUNNING, null, plan.goal());
  }

  /** Writes the answer's scenario, a copy of its run, and the last record. */
  CalibrationRecord end(Trial answer, boolean reached, MinimumSearch.@Nullable Ending ending) {
    files.writeAnswer(answer);
    Objective goal = plan.goal();
    if (goal != null) {
      goal = goal.ended(plan.needed().get(0).in(files.answersSummary().standardError()), ending);
    }
    return write(reached ? SearchStatus.REACHED : SearchStatus.UNREACHED, answer, goal);
  }

  private CalibrationRecord write(
      SearchStatus status, @Nullable Trial answer, @Nullable Objective objective) {
    CalibrationRecord record =
        new CalibrationRecord(
            CalibrationRecord.FORMAT,
            status,
            SettingsReader.name(plan.source()),
            answer == null ? Map.of() : answer.values(),
            answer == null ? Map.of() : answer.reached(),
            plan.targets(),
            plan.tolerance(),
            plan.bounds(),
            scenarioValues,
            plan.mostRuns(),
            List.copyOf(trials.values()),
            fromSolution,
            objective,
            faults);
    files.home().write(CalibrationRecord.FILE, Json.write(record));
    return record;
  }

  /** Thrown to leave a search when the user asks to stop. */
  static final class StopRequested extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
